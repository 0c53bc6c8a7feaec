#pragma once

#include <variant>

#include "workspace/jobs/contact_sheet.hpp"
#include "workspace/jobs/series.hpp"
#include "workspace/outputs/pass_files.hpp"

namespace burnish {

// What `render`, or one line of a batch, asks for: a picture, a series of frames or a contact sheet.
struct Job {
    Request request;
    Path output;
    Series series;
    std::vector<DataPass> passes;
    Path cameras_output;           // a transforms.json of the pictures
    std::vector<SheetAxis> sheet;  // several panoramas or texture folders among the inputs add to these
    int columns = 0;
    bool keep_finished = false;  // leave the files that are already there
    Path job_file;               // of the batch that it is a line of
};

struct JobResult {
    int written = 0;
    int kept = 0;
    std::optional<float> error_levels;  // the error view's figure; of a series, its worst frame's
};

// Checks the output before any long work. It never replaces a file that the job reads, nor takes one for finished.
JobResult run_job(Workspace& workspace, Job job);

// A shot in the form that a file's extension asks for.
struct FilePicture {
    std::variant<Image8, Image> pixels;
    std::optional<float> error_levels;  // the error view's figure
    float gamma = 0;                    // of an 8-bit picture: see write_image()

    void write(const Path& file) const;
};

FilePicture render_for_file(Workspace& workspace, const Shot& shot, const Path& file);

// Renders and writes it, unless the file is an input. Gives the error view's figure.
std::optional<float> write_shot(Workspace& workspace, const Shot& shot, const Path& file);

// In the form that the extension asks for.
void write_heat_map(const Path& file, const Difference& difference);

// Fails unless the name is that of a picture that can be written.
void require_picture_output(const Path& file);

}  // namespace burnish
