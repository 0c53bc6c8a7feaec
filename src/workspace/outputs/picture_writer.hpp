#pragma once

#include <future>

#include "workspace/jobs/job.hpp"

namespace burnish {

// Fails if the output is one of the files that the job names. It reads nothing.
void protect_named_inputs(const Job& job, const Path& output);

// Whether the job may leave the picture, as it and all its passes are there.
bool is_finished(const Job& job, const Path& picture);

// Writes a job's pictures with their passes, and then their cameras.
class PictureWriter {
public:
    // Checks all the outputs first.
    PictureWriter(Workspace& workspace, const Job& job, const Scene& scene, const std::vector<Path>& pictures);

    bool lists_cameras() const { return !job_.cameras_output.empty(); }
    void list_camera(const Shot& shot, const Path& picture);

    // As write_shot(). It lists the camera too. Passes may still be on their way to the disk until finish().
    std::optional<float> write(const Shot& shot, const Path& picture);

    void finish();

private:
    void await_passes();

    Workspace& workspace_;
    const Job& job_;
    const Scene& scene_;
    std::vector<PictureCamera> cameras_;
    std::future<void> writing_;
};

}  // namespace burnish
