#include "render/bvh/threaded_bvh.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "trace/geometry/embree.hpp"

namespace burnish {
namespace {

constexpr float last_grid_plane = 65535;

struct TreeNode {
    std::array<TreeNode*, 2> children{};  // null in a leaf
    std::array<Bounds, 2> bounds;         // theirs
    std::array<std::uint32_t, 2> boxes{};
};

TreeNode* new_tree_node(RTCThreadLocalAllocator allocator) {
    return new (rtcThreadLocalAlloc(allocator, sizeof(TreeNode), alignof(TreeNode))) TreeNode;
}

// The nodes belong to `owner`.
const TreeNode* build_tree(RTCBVH owner, const std::vector<Bounds>& boxes) {
    std::vector<RTCBuildPrimitive> primitives(boxes.size());
    for (unsigned i = 0; i < boxes.size(); ++i) {
        const auto& [low, high] = boxes[i];
        primitives[i] = {low.x, low.y, low.z, 0, high.x, high.y, high.z, i};
    }
    RTCBuildArguments arguments = rtcDefaultBuildArguments();
    arguments.bvh = owner;
    arguments.maxDepth = 128;
    arguments.minLeafSize = arguments.maxLeafSize = arguments.sahBlockSize = 2;
    arguments.primitives = primitives.data();
    arguments.primitiveCount = arguments.primitiveArrayCapacity = primitives.size();
    arguments.createNode = [](RTCThreadLocalAllocator allocator, unsigned, void*) -> void* {
        return new_tree_node(allocator);
    };
    arguments.setNodeChildren = [](void* node, void** children, unsigned, void*) {
        static_cast<TreeNode*>(node)->children = {static_cast<TreeNode*>(children[0]),
                                                  static_cast<TreeNode*>(children[1])};
    };
    arguments.setNodeBounds = [](void* node, const RTCBounds** bounds, unsigned, void*) {
        for (int i = 0; i < 2; ++i) {
            const RTCBounds& b = *bounds[i];
            static_cast<TreeNode*>(node)->bounds[i] = {{b.lower_x, b.lower_y, b.lower_z},
                                                       {b.upper_x, b.upper_y, b.upper_z}};
        }
    };
    arguments.createLeaf = [](RTCThreadLocalAllocator allocator, const RTCBuildPrimitive* held, std::size_t count,
                              void*) -> void* {
        TreeNode* leaf = new_tree_node(allocator);
        leaf->boxes = {std::min(held[0].primID, held[count - 1].primID),
                       std::max(held[0].primID, held[count - 1].primID)};
        return leaf;
    };
    return static_cast<const TreeNode*>(rtcBuildBVH(&arguments));
}

// A node of the tree, in depth-first order with the lower child first.
struct GridNode {
    glm::uvec3 low;
    glm::uvec3 high;
    std::uint32_t size = 1;  // of its subtree
    std::uint32_t first = 0;
    int axis = 0;  // along which its children lie apart
};

void list_tree(const TreeNode& node, const Bounds& bounds, ThreadedBvh& bvh, std::vector<GridNode>& list) {
    // One plane of slack each way outweighs the shader's rounding.
    const auto on_grid = [&](vec3 point, float slack) {
        return glm::uvec3(glm::clamp((point - bvh.grid_origin) * bvh.grid_scale + slack, 0.0F, last_grid_plane));
    };
    const std::size_t own = list.size();
    list.push_back(
        {.low = on_grid(bounds.min, -1), .high = on_grid(bounds.max, 2), .first = std::uint32_t(bvh.order.size())});
    if (node.children[0] == nullptr) {
        bvh.order.insert(bvh.order.end(), node.boxes.begin(), node.boxes.end());
        return;
    }
    const vec3 apart = node.bounds[1].center() - node.bounds[0].center();
    int axis = 0;
    for (const int other : {1, 2}) axis = std::abs(apart[other]) > std::abs(apart[axis]) ? other : axis;
    const int lower = apart[axis] < 0 ? 1 : 0;
    for (const int child : {lower, 1 - lower}) list_tree(*node.children[child], node.bounds[child], bvh, list);
    list[own].size = std::uint32_t(list.size() - own);
    list[own].axis = axis;
}

// Writes a subtree from `place` on, for rays that run backwards along the axes whose bits `octant` has.
void thread_tree(const GridNode* node, unsigned octant, std::uint32_t place, std::vector<glm::uvec4>& nodes) {
    const auto backwards = [&](int axis) { return (octant >> axis & 1) != 0; };
    for (int axis = 0; axis < 3; ++axis) {
        const unsigned low = node->low[axis];
        const unsigned high = node->high[axis];
        nodes[place][axis] = backwards(axis) ? high | low << 16 : low | high << 16;
    }
    nodes[place].w = node->size == 1 ? ~node->first : place + node->size;
    if (node->size == 1) return;
    const GridNode* near = node + 1;
    const GridNode* far = near + near->size;
    if (backwards(node->axis)) std::swap(near, far);
    thread_tree(near, octant, place + 1, nodes);
    thread_tree(far, octant, place + 1 + near->size, nodes);
}

}  // namespace

ThreadedBvh build_threaded_bvh(const std::vector<Bounds>& boxes, const Bounds& extent) {
    const float margin = 1e-3F * extent.radius() + 1e-20F;
    ThreadedBvh bvh{.grid_origin = extent.min - margin, .grid_scale = last_grid_plane / (extent.size() + 2 * margin)};
    if (boxes.empty()) return bvh;

    const std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device(rtcNewDevice(nullptr), rtcReleaseDevice);
    if (!device) fail("Embree cannot start on this processor");
    const std::unique_ptr<RTCBVHTy, decltype(&rtcReleaseBVH)> owner(rtcNewBVH(device.get()), rtcReleaseBVH);
    const TreeNode* root = build_tree(owner.get(), boxes);
    if (root == nullptr) fail("not enough memory to trace rays through this scene");

    std::vector<GridNode> list;
    list_tree(*root, extent, bvh, list);
    bvh.nodes.resize(8 * list.size());
    parallel_for(8, [&](std::size_t octant) {
        thread_tree(list.data(), unsigned(octant), std::uint32_t(octant * list.size()), bvh.nodes);
    });
    return bvh;
}

}  // namespace burnish
