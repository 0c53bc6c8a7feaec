// burnish._core: the public header in Python's plain types. Arrays cross as bytes, so that one build serves every
// release of NumPy; text crosses as bytes too, since a file's name need not be UTF-8.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <burnish/burnish.hpp>
#include <chrono>
#include <cstring>
#include <optional>
#include <thread>
#include <tuple>
#include <utility>

namespace burnish {
namespace {

namespace py = pybind11;

using RawBitmap = std::tuple<int, int, std::string>;
using RawMaterial = std::tuple<std::string, std::string, Properties, std::map<std::string, RawBitmap>>;

template <class Number>
std::vector<Number> numbers_from(const std::string& bytes) {
    std::vector<Number> numbers(bytes.size() / sizeof(Number));
    if (!numbers.empty()) std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(Number));
    return numbers;
}

template <class Channel>
Bitmap<Channel> bitmap_from(const RawBitmap& raw) {
    return {std::get<0>(raw), std::get<1>(raw), numbers_from<Channel>(std::get<2>(raw))};
}

MaterialData material_data_from(const RawMaterial& raw) {
    MaterialData material{std::get<0>(raw), std::get<1>(raw), std::get<2>(raw)};
    for (const auto& [slot, map] : std::get<3>(raw)) material.maps[slot] = bitmap_from<std::uint8_t>(map);
    return material;
}

template <class Number>
py::bytearray to_bytes(const std::vector<Number>& numbers) {
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

py::object to_text(const std::string& text) {
    return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::dict to_dict(const std::map<std::uint32_t, std::string>& names) {
    py::dict dict;
    for (const auto& [id, name] : names) dict[py::int_(id)] = to_text(name);
    return dict;
}

py::tuple to_tuple(const CameraData& camera) {
    return py::make_tuple(camera.to_world, camera.fov, camera.half_height);
}

template <class Channel>
py::tuple to_tuple(const Bitmap<Channel>& bitmap) {
    return py::make_tuple(bitmap.width, bitmap.height, to_bytes(bitmap.rgba));
}

// At exit, Python ends a daemon thread wherever it asks for the GIL, which aborts inside C++; nor may the library be at
// work as its statics go. So the exit first brings such threads out, with the exception that ends a thread in silence.
// The GIL guards these.
int calls_under_way = 0;
std::thread::id exiting_thread;

bool must_leave() {
    return exiting_thread != std::thread::id() && exiting_thread != std::this_thread::get_id();
}

void leave_at_exit() {
    if (!must_leave()) return;
    PyErr_SetNone(PyExc_SystemExit);
    throw py::error_already_set();
}

void end_calls() {
    exiting_thread = std::this_thread::get_id();
    while (calls_under_way > 0) {
        const py::gil_scoped_release release;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
}

// Releases the GIL for a call into the library.
class Unlocked {
public:
    Unlocked() {
        leave_at_exit();
        ++calls_under_way;
        release_.emplace();
    }
    ~Unlocked() {  // NOLINT(bugprone-exception-escape): a thread that ends is unwound, but end_calls() comes first
        release_.reset();
        --calls_under_way;
    }

private:
    std::optional<py::gil_scoped_release> release_;
};

template <class Call>
auto without_gil(const Call& call) {
    const Unlocked unlocked;
    return call();
}

// Destroying a session waits for its turn on the library's thread, and Python must run meanwhile.
struct DeleteWithoutGil {
    void operator()(Session* session) const {
        if (!must_leave()) without_gil([&] { delete session; });
    }
};
using SessionHolder = std::unique_ptr<Session, DeleteWithoutGil>;
using SessionClass = py::class_<Session, SessionHolder>;

// The library copies and drops its callbacks without the GIL, so they share one reference to the function.
std::shared_ptr<py::object> share(const py::object& function) {
    return {new py::object(function), [](const py::object* held) {
                const py::gil_scoped_acquire gil;
                delete held;
            }};
}

SessionHolder new_session(const std::string& confine, const py::object& on_warning, const py::object& on_progress) {
    SessionOptions options{confine};
    options.on_warning = [warn = share(on_warning)](const std::string& message) {
        const py::gil_scoped_acquire gil;
        (*warn)(to_text(message));
    };
    SessionHolder session(new Session(options));
    session->set_progress_handler([report = share(on_progress)](const std::string& activity, float fraction) {
        const py::gil_scoped_acquire gil;
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();  // Ctrl+C
        leave_at_exit();
        if (!report->is_none()) (*report)(to_text(activity), fraction);
    });
    return session;
}

void translate_error(std::exception_ptr thrown) {
    const auto raise = [](const char* type, const SessionError& error) {
        PyErr_SetObject(py::module_::import("burnish").attr(type).ptr(), to_text(error.what()).ptr());
    };
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const ArgumentError& error) {
        raise("ArgumentError", error);
    } catch (const CancelledError& error) {
        raise("CancelledError", error);
    } catch (const SessionError& error) {
        raise("Error", error);
    }
}

void define_edits(SessionClass& type) {
    using Text = const std::string&;
    const py::call_guard<Unlocked> unlocked;
    type.def("load", &Session::load, unlocked);
    type.def("set", &Session::set, unlocked);
    type.def("add_model", &Session::add_model, unlocked);
    type.def("set_light", &Session::set_light, unlocked);
    type.def("remove_light", &Session::remove_light, unlocked);
    type.def(
        "set_intrinsics",
        [](Session& session, int width, int height, double fx, double fy, double cx, double cy) {
            session.set_intrinsics({width, height, fx, fy, cx, cy});
        },
        unlocked);
    type.def("add_light", &Session::add_light, unlocked);
    type.def("set_transform", &Session::set_transform, unlocked);
    type.def("set_visible", &Session::set_visible, unlocked);
    type.def(
        "add_mesh",
        [](Session& session, Text name, Text positions, Text indices, Text normals, Text uvs, Text colors,
           const RawMaterial& material) {
            const MeshData mesh{numbers_from<float>(positions), numbers_from<std::uint32_t>(indices),
                                numbers_from<float>(normals), numbers_from<float>(uvs), numbers_from<float>(colors)};
            return session.add_mesh(name, mesh, material_data_from(material));
        },
        unlocked);
    type.def(
        "set_material",
        [](Session& session, int id, const RawMaterial& raw) { session.set_material(id, material_data_from(raw)); },
        unlocked);
    type.def(
        "set_panorama", [](Session& session, const RawBitmap& raw) { session.set_panorama(bitmap_from<float>(raw)); },
        unlocked);
    type.def(
        "set_camera",
        [](Session& session, const Matrix4& to_world, float fov, float half_height) {
            session.set_camera({to_world, fov, half_height});
        },
        unlocked);
}

void define_results(SessionClass& type) {
    using Text = const std::string&;
    const py::call_guard<Unlocked> unlocked;
    type.def(
        "render_to", [](Session& session, Text file) { session.render_to(file); }, unlocked);
    type.def(
        "save", [](Session& session, Text file) { session.save(file); }, unlocked);
    type.def(
        "bake",
        [](Session& session, Text name, Text folder, int size, Text format) {
            session.bake(name, folder, size, format);
        },
        unlocked);
    type.def(
        "bake_for_engine",
        [](Session& session, Text name, Text folder, Text target, int size) {
            session.bake_for_engine(name, folder, target, size);
        },
        unlocked);
    type.def("render", [](Session& session) { return to_tuple(without_gil([&] { return session.render(); })); });
    type.def("render_linear",
             [](Session& session) { return to_tuple(without_gil([&] { return session.render_linear(); })); });
    type.def("render_passes", [](Session& session) {
        const PassImages passes = without_gil([&] { return session.render_passes(); });
        return py::make_tuple(
            passes.width, passes.height,
            py::make_tuple(to_bytes(passes.depth), to_bytes(passes.normal), to_bytes(passes.position),
                           to_bytes(passes.albedo), to_bytes(passes.object_id), to_bytes(passes.material_id)),
            to_dict(passes.object_names), to_dict(passes.material_names));
    });
}

void define_queries(SessionClass& type) {
    type.def("intrinsics", [](Session& session) {
        const Intrinsics k = without_gil([&] { return session.intrinsics(); });
        return py::make_tuple(k.width, k.height, k.fx, k.fy, k.cx, k.cy);
    });
    type.def("lights", [](Session& session) {
        py::list lights;
        for (const LightInfo& one : without_gil([&] { return session.lights(); }))
            lights.append(py::make_tuple(one.id, to_text(one.name), one.values));
        return lights;
    });
    type.def("bounds", [](Session& session) {
        py::dict boxes;
        for (const auto& [id, box] : without_gil([&] { return session.bounds(); }))
            boxes[py::int_(id)] = py::make_tuple(box.min, box.max);
        return boxes;
    });
    type.def("camera", [](Session& session) { return to_tuple(without_gil([&] { return session.camera(); })); });
    type.def("views", [](Session& session, int count, int seed, std::optional<std::pair<float, float>> range) {
        const auto spread = [&] {
            return range ? session.views_between(range->first, range->second, count, seed) : session.views(count, seed);
        };
        py::list views;
        for (const CameraData& view : without_gil(spread)) views.append(to_tuple(view));
        return views;
    });
    type.def("objects", [](Session& session) {
        py::list objects;
        for (const ObjectInfo& one : without_gil([&] { return session.objects(); })) {
            objects.append(py::make_tuple(one.id, one.parent, to_text(one.name), one.visible, one.transform));
        }
        return objects;
    });
}

}  // namespace
}  // namespace burnish

PYBIND11_MODULE(_core, module) {
    pybind11::register_local_exception_translator(burnish::translate_error);
    burnish::SessionClass session(module, "Session");
    session.def(pybind11::init(&burnish::new_session));
    session.def("cancel", &burnish::Session::cancel);
    burnish::define_edits(session);
    burnish::define_results(session);
    burnish::define_queries(session);

    const pybind11::call_guard<burnish::Unlocked> unlocked;
    module.def("list_devices", &burnish::list_devices, unlocked);
    module.def("choose_device", &burnish::choose_device, unlocked);
    pybind11::module_::import("atexit").attr("register")(pybind11::cpp_function(&burnish::end_calls));
    // A child has none of its parent's other threads.
    pybind11::module_::import("os").attr("register_at_fork")(
        pybind11::arg("after_in_child") = pybind11::cpp_function([] { burnish::calls_under_way = 0; }));
}
