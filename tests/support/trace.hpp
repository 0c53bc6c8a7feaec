#pragma once

#include <gtest/gtest.h>

#include "support/subject.hpp"
#include "trace/path_tracer.hpp"

namespace burnish {

// As PathTracer::trace(), but the test fails if a sample is dropped or the picture does not show its subject.
inline Image trace_linear(const Shot& shot, Subject subject = Subject::lit) {
    PathTracer tracer;
    tracer.start(shot);
    tracer.add_samples(traced_samples(shot.settings));
    Image image = tracer.image();
    EXPECT_EQ(tracer.dropped_samples(), 0U);
    EXPECT_TRUE(is_finite(image.texels));
    if (subject != Subject::none) {
        Shot silhouette = silhouette_shot(shot);
        silhouette.settings.picture.samples = 4;  // an object may cover only part of the only pixel
        EXPECT_TRUE(shows_subject(image, PathTracer().trace(silhouette), subject));
    }
    return image;
}

}  // namespace burnish
