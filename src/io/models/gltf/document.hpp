#pragma once

#include <deque>
#include <optional>

#include "io/json_reader.hpp"
#include "io/sources/load_context.hpp"

namespace burnish::gltf {

using Json = JsonValue;

struct BufferView {
    std::string_view bytes;
    std::size_t stride = 0;  // 0 where elements are packed
};

// What resources/converters adds to glTF, for what other formats have and it lacks. It is private to them.
constexpr std::string_view converters_extension = "BURNISH_converted";

// The JSON of a .gltf or .glb file and the bytes behind its buffer views, decompressed. A GLB's own buffer is not
// copied, so `bytes` must outlive this.
class Document {
public:
    Document(std::string_view bytes, Path file, const LoadContext& context);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    Json operator[](std::string_view key) const { return root_[key]; }
    const Json& root() const { return root_; }
    const BufferView& view(const Json& index) const { return views_[index.index_in(root_["bufferViews"])]; }

    // Of the file and its buffers together: a bound on what it can honestly claim to hold.
    std::size_t byte_count() const { return byte_count_; }

    // The contents of a data: URI, which last as long as the document; nothing for any other.
    std::optional<std::string_view> inline_data(const Json& uri);

    // The file that any other URI names. Fails for one on a network.
    std::string file_reference(const Json& uri) const;

    // Says each thing once.
    void warn(const std::string& message);

private:
    void check_extensions();
    std::string_view buffer(int index);
    std::string_view buffer_range(const Json& range);
    std::string_view view_bytes(const Json& view);

    Path file_;
    const LoadContext& context_;
    Json root_;
    std::optional<std::string_view> glb_buffer_;
    std::size_t byte_count_;
    std::deque<std::string> storage_;
    std::vector<std::optional<std::string_view>> buffers_;
    std::vector<BufferView> views_;
    std::vector<std::string> warned_;
};

}  // namespace burnish::gltf
