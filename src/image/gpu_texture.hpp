#pragma once

#include <map>
#include <span>
#include <string>

#include "image/cube.hpp"
#include "image/image.hpp"

// Textures in the containers that engines upload from.
namespace burnish {

// The levels of a mip chain from the largest down, each with one face or a cube's six. The images are borrowed.
struct GpuTexture {
    std::vector<std::vector<const Image*>> levels;
    int channels = 4;  // RGBA, or 2 for RG
};

GpuTexture cube_texture(std::span<const CubeImage> levels);

// 16 where half floats hold every value, else 32, so that a sun keeps its energy.
int float_bits_needed(const GpuTexture& texture);

// KTX 1, in half floats. `metadata` pairs keys with texts.
std::string encode_ktx1(const GpuTexture& texture, const std::map<std::string, std::string>& metadata = {});

std::string encode_ktx2(const GpuTexture& texture, int bits);
std::string encode_dds(const GpuTexture& texture, int bits);

}  // namespace burnish
