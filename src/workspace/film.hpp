#pragma once

#include "image/films/encoder.hpp"

namespace burnish {

// Whether frames that are written to this name make one film. A .webp with a place for a number gives still pictures.
bool is_film_path(const Path& file);

// Fails if the film could not be written, for a reason that can be known before any frame is rendered.
void require_film_output(const Path& file, float fps);

// A .webp, .gif, .mp4 or .webm that is being made. It holds no frame, and `file` is untouched until finish().
class FilmWriter {
public:
    FilmWriter(Path file, float fps);

    void add(const Image8& frame);  // all of one size
    void finish();

private:
    Path file_;
    FilmSpec spec_;
    Spool spool_;
    std::unique_ptr<FilmEncoder> encoder_;  // starts with the first frame
};

}  // namespace burnish
