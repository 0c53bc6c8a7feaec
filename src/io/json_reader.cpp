#include "io/json_reader.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "core/text.hpp"

namespace burnish {
namespace {

// The library keeps no positions, so this walks the text beside its parser. It stops at the value that is sought or at
// the first mistake.
class JsonScout final : public nlohmann::json_sax<nlohmann::json> {
public:
    std::size_t offset = 0;  // where it stopped
    std::string mistake;

    JsonScout(const std::string& text, const std::vector<std::string>* sought)
        : text_(text), stream_(text), sought_(sought) {}

    bool reaches_end() {
        return nlohmann::json::sax_parse(stream_, this, nlohmann::json::input_format_t::json, true, true);
    }

    bool null() override { return begin_value(); }
    bool boolean(bool) override { return begin_value(); }
    bool number_integer(number_integer_t) override { return begin_value(); }
    bool number_unsigned(number_unsigned_t) override { return begin_value(); }
    bool number_float(number_float_t, const string_t&) override { return begin_value(); }
    bool string(string_t&) override { return begin_value(); }
    bool binary(binary_t&) override { return begin_value(); }
    bool start_object(std::size_t) override { return begin_value() && descend(false); }
    bool start_array(std::size_t) override { return begin_value() && descend(true); }
    bool end_object() override { return ascend(); }
    bool end_array() override { return ascend(); }

    bool key(string_t& name) override {
        next_token();
        path_.back() = name;
        if (!levels_.back().keys.insert(name).second) mistake = fmt::format("'{}' is given twice", name);
        return mistake.empty() && !arrived();
    }

    bool parse_error(std::size_t position, const std::string&, const nlohmann::json::exception& error) override {
        const std::string_view what = error.what();
        const std::size_t dash = what.find(" - ");
        mistake = "not valid JSON: ";
        mistake += what.substr(dash == std::string_view::npos ? what.find(' ') + 1 : dash + 3, 200);
        offset = std::min(position > 0 ? position - 1 : 0, text_.size());
        if (what.find("unexpected string literal") != std::string_view::npos) {
            next_token();
            mistake += "; is a comma missing before it?";
        } else if (what.find("unexpected '}'") != std::string_view::npos ||
                   what.find("unexpected ']'") != std::string_view::npos) {
            if (trim(std::string_view(text_).substr(0, offset)).ends_with(','))
                mistake += "; remove the comma before it";
        }
        return false;
    }

private:
    struct Level {
        bool is_array;
        std::size_t count = 0;
        std::set<std::string> keys;
    };

    // The token that was just read starts after the last one, past any separators and comments.
    void next_token() {
        for (offset = read_;;) {
            offset = std::min(text_.find_first_not_of(" \t\r\n,:", offset), text_.size());
            if (text_[offset] != '/') break;
            const std::string_view close = text_[offset + 1] == '*' ? "*/" : "\n";
            offset = std::min(text_.find(close, offset + 2), text_.size()) + close.size();
        }
        read_ = std::size_t(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    }

    bool arrived() const { return sought_ != nullptr && path_ == *sought_; }

    bool begin_value() {
        next_token();
        if (!levels_.empty() && levels_.back().is_array) path_.back() = std::to_string(levels_.back().count++);
        return !arrived();
    }

    bool descend(bool is_array) {
        constexpr std::size_t deepest = 32;
        levels_.push_back({is_array});
        path_.emplace_back();
        if (levels_.size() > deepest) mistake = "nested too deeply";
        return mistake.empty();
    }

    bool ascend() {
        next_token();
        levels_.pop_back();
        path_.pop_back();
        return true;
    }

    const std::string& text_;
    std::istringstream stream_;
    const std::vector<std::string>* sought_;
    std::size_t read_ = 0;
    std::vector<Level> levels_;
    std::vector<std::string> path_;
};

}  // namespace

struct JsonValue::Document {  // NOLINT(bugprone-exception-escape): nlohmann::json frees with the help of a vector
    std::string text;
    Path file;
    int first_line;
    nlohmann::json root;

    [[noreturn]] void fail_at(std::size_t offset, const std::string& cause) const {
        if (file.empty()) fail("{}", cause);
        const std::string_view before = std::string_view(text).substr(0, offset);
        const std::string_view line = before.substr(before.rfind('\n') + 1);
        const auto characters = std::ranges::count_if(line, [](char byte) { return (byte & 0xC0) != 0x80; });
        fail("{}:{}:{}: {}", file.string(), first_line + std::ranges::count(before, '\n'), characters + 1, cause);
    }
};

JsonValue JsonValue::parse(std::string text, Path file, int first_line) {
    const auto document = std::make_shared<Document>(Document{std::move(text), std::move(file), first_line, {}});
    if (JsonScout scout(document->text, nullptr); !scout.reaches_end()) document->fail_at(scout.offset, scout.mistake);
    std::istringstream stream(document->text);
    document->root = nlohmann::json::parse(stream, nullptr, true, true);
    JsonValue root;
    root.document_ = document;
    root.value_ = &document->root;
    return root;
}

bool JsonValue::is_null() const {
    return value_->is_null();
}

bool JsonValue::is_text() const {
    return value_->is_string();
}

bool JsonValue::is_number() const {
    return value_->is_number();
}

bool JsonValue::is_array() const {
    return value_->is_array();
}

bool JsonValue::is_object() const {
    return value_->is_object();
}

std::vector<JsonValue> JsonValue::items() const {
    if (!is_array()) reject("expected a list in [ ]");
    std::vector<JsonValue> children;
    for (const nlohmann::json& item : *value_) children.push_back(child(item, std::to_string(children.size())));
    return children;
}

std::vector<JsonValue> JsonValue::members() const {
    if (!is_object()) reject("expected an object in { }");
    std::vector<JsonValue> children;
    for (const auto& member : value_->items()) children.push_back(child(member.value(), member.key()));
    return children;
}

std::optional<JsonValue> JsonValue::find(const std::string& key) const {
    if (!is_object()) reject("expected an object in { }");
    const auto found = value_->find(key);
    return found == value_->end() ? std::nullopt : std::optional(child(*found, key));
}

JsonValue JsonValue::at(const std::string& key) const {
    if (std::optional<JsonValue> found = find(key)) return std::move(*found);
    reject(fmt::format("'{}' is missing", key));
}

std::string JsonValue::text() const {
    if (!is_text()) reject("expected text in quotes");
    const auto& text = value_->get_ref<const std::string&>();
    if (text.find('\0') != std::string::npos) reject("text cannot hold a null character");
    return text;
}

std::vector<float> JsonValue::numbers(std::size_t count) const {
    if (!is_array() || value_->size() != count) reject(fmt::format("expected a list of {} numbers", count));
    std::vector<float> values;
    for (const JsonValue& item : items())
        values.push_back(std::get<float>(item.as({.name = key(), .default_value = 0.0F})));
    return values;
}

Value JsonValue::as(const FieldInfo& field) const {
    try {
        return parse_value(field, spelling());
    } catch (const UsageError& error) {
        reject(error.what());
    }
}

std::string JsonValue::spelling() const {
    if (is_text()) return text();
    if (is_number()) return fmt::format("{}", value_->get<double>());
    if (value_->is_boolean()) return value_->get<bool>() ? "on" : "off";
    if (!is_array()) reject("expected text, a number, true, false or a list of numbers");
    std::vector<std::string> parts;
    for (const JsonValue& item : items()) {
        if (!item.is_number()) item.reject("expected a number");
        parts.push_back(item.spelling());
    }
    return join(parts, ",");
}

std::string JsonValue::dump() const {
    return value_->dump();
}

void JsonValue::allow_keys(const std::vector<std::string>& keys) const {
    for (const JsonValue& member : members()) {
        if (std::ranges::count(keys, member.key()) > 0) continue;
        member.reject(fmt::format("unknown key '{}'{}", member.key(), suggestion(member.key(), keys)));
    }
}

void JsonValue::reject(const std::string& cause) const {
    JsonScout scout(document_->text, &path_);
    scout.reaches_end();
    document_->fail_at(scout.offset, cause);
}

JsonValue JsonValue::child(const nlohmann::json& value, std::string step) const {
    JsonValue result = *this;
    result.value_ = &value;
    result.path_.push_back(std::move(step));
    return result;
}

}  // namespace burnish
