#include "io/models/gltf/json_view.hpp"

#include <nlohmann/json.hpp>

namespace burnish::gltf {
namespace {

// Sums and small multiples of sizes below this cannot overflow.
constexpr double largest_whole = 0x1p48;

}  // namespace

void Json::expect(bool holds, std::string_view kind) const {
    if (!value_) reject("is missing");
    if (!holds) reject("must be {}", kind);
}

Json Json::operator[](std::string_view key) const {
    const nlohmann::json* member = nullptr;
    if (value_) {
        expect(value_->is_object(), "an object");
        const auto found = value_->find(key);
        if (found != value_->end() && !found->is_null()) member = &*found;
    }
    return Json(member, (path_ + (path_.empty() ? "" : ".")).append(key));
}

std::vector<std::string> Json::keys() const {
    if (!value_) return {};
    expect(value_->is_object(), "an object");
    std::vector<std::string> names;
    for (auto member = value_->begin(); member != value_->end(); ++member) names.push_back(member.key());
    return names;
}

std::size_t Json::size() const {
    if (!value_) return 0;
    expect(value_->is_array(), "an array");
    return value_->size();
}

Json Json::at(std::size_t index) const {
    return Json(index < size() ? &(*value_)[index] : nullptr, fmt::format("{}[{}]", path_, index));
}

std::vector<Json> Json::items() const {
    std::vector<Json> all(size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = at(i);
    return all;
}

bool Json::flag(bool fallback) const {
    if (!value_) return fallback;
    expect(value_->is_boolean(), "true or false");
    return value_->get<bool>();
}

std::string_view Json::text(std::string_view fallback) const {
    if (!value_) return fallback;
    expect(value_->is_string(), "a string");
    return value_->get_ref<const std::string&>();
}

double Json::precise_number() const {
    expect(value_ && value_->is_number(), "a number");
    const double x = value_->get<double>();
    expect(std::abs(x) <= std::numeric_limits<float>::max(), "within the range of a float");
    return x;
}

std::size_t Json::whole() const {
    const double x = precise_number();
    expect(x >= 0 && x <= largest_whole && x == std::floor(x), "a whole number from 0 to 2^48");
    return std::size_t(x);
}

int Json::index_in(const Json& list) const {
    const std::size_t index = whole();
    if (index >= list.size()) reject("refers to {}[{}], but there are {}", list.path_, index, list.size());
    return int(index);
}

std::shared_ptr<const nlohmann::json> parse_json(std::string_view text) {
    try {
        return std::make_shared<const nlohmann::json>(nlohmann::json::parse(text.begin(), text.end()));
    } catch (const nlohmann::json::exception& error) {
        const std::string_view message = error.what();  // "[json.exception.ID] CAUSE; last read: ..."
        const std::string_view cause = message.substr(message.find(' ') + 1);
        fail("not valid JSON: {}", cause.substr(0, cause.find("; last read")));
    }
}

}  // namespace burnish::gltf
