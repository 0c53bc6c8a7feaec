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
class JsonLocator final : public nlohmann::json_sax<nlohmann::json> {
public:
    std::size_t offset = 0;  // where it stopped
    std::string mistake;

    JsonLocator(const std::string& text, const std::string* sought) : text_(text), stream_(text), sought_(sought) {}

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
        path_.resize(levels_.back().path_size);
        path_.append(path_.empty() ? "" : ".").append(name);
        if (!levels_.back().keys.insert(name).second) mistake = fmt::format("'{}' is given twice", name);
        return mistake.empty() && !arrived();
    }

    bool parse_error(std::size_t position, const std::string&, const nlohmann::json::exception& error) override {
        constexpr std::size_t longest_cause = 200;  // the library quotes the token, which may be the whole file
        const std::string_view what = error.what();
        const std::size_t dash = what.find(" - ");
        mistake = "not valid JSON: ";
        mistake += what.substr(dash == std::string_view::npos ? what.find(' ') + 1 : dash + 3, longest_cause);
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
        std::size_t path_size;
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
        if (!levels_.empty() && levels_.back().is_array) {
            path_.resize(levels_.back().path_size);
            path_ += fmt::format("[{}]", levels_.back().count++);
        }
        return !arrived();
    }

    bool descend(bool is_array) {
        constexpr std::size_t deepest = 32;  // far beyond any scene, and safe for code that recurses
        levels_.push_back({is_array, path_.size()});
        if (levels_.size() > deepest) mistake = "nested too deeply";
        return mistake.empty();
    }

    bool ascend() {
        next_token();
        levels_.pop_back();
        return true;
    }

    const std::string& text_;
    std::istringstream stream_;
    const std::string* sought_;
    std::size_t read_ = 0;
    std::vector<Level> levels_;
    std::string path_;  // as JsonValue::path() spells it
};

}  // namespace

struct JsonValue::Document {  // NOLINT(bugprone-exception-escape): nlohmann::json frees with the help of a vector
    nlohmann::json root;
    bool edited = false;  // by people; only then are the rest kept
    std::string text;
    Path file;
    int first_line = 1;

    [[noreturn]] void fail_at(std::size_t offset, std::string_view cause) const {
        if (file.empty()) fail("{}", cause);
        const std::string_view before = std::string_view(text).substr(0, offset);
        const std::string_view line = before.substr(before.rfind('\n') + 1);
        const auto characters = std::ranges::count_if(line, [](char byte) { return (byte & 0xC0) != 0x80; });
        fail("{}:{}:{}: {}", file.string(), first_line + std::ranges::count(before, '\n'), characters + 1, cause);
    }
};

JsonValue JsonValue::parse(std::string text, Path file, int first_line) {
    const auto document = std::make_shared<Document>(Document{{}, true, std::move(text), std::move(file), first_line});
    if (JsonLocator locator(document->text, nullptr); !locator.reaches_end())
        document->fail_at(locator.offset, locator.mistake);
    document->root = nlohmann::json::parse(document->text, nullptr, true, true);
    return JsonValue(document);
}

JsonValue JsonValue::parse_generated(std::string_view text) {
    try {
        return JsonValue(std::make_shared<Document>(Document{nlohmann::json::parse(text)}));
    } catch (const nlohmann::json::exception& error) {
        const std::string_view message = error.what();  // "[json.exception.ID] CAUSE; last read: ..."
        const std::string_view cause = message.substr(message.find(' ') + 1);
        fail("not valid JSON: {}", cause.substr(0, cause.find("; last read")));
    }
}

JsonValue::JsonValue(std::shared_ptr<const Document> document)
    : document_(std::move(document)), value_(&document_->root) {}

std::string_view JsonValue::type() const {
    return value_ ? value_->type_name() : "";
}

JsonValue JsonValue::operator[](std::string_view key) const {
    const nlohmann::json* member = nullptr;
    if (value_) {
        expect(value_->is_object(), "an object", "an object in { }");
        const auto found = value_->find(key);
        if (found != value_->end() && (document_->edited || !found->is_null())) member = &*found;
    }
    return child(member, path_.empty() ? "" : ".", key, "");
}

JsonValue JsonValue::at(std::string_view key) const {
    if (JsonValue member = (*this)[key]) return member;
    reject("'{}' is missing", key);
}

std::vector<JsonValue> JsonValue::members() const {
    if (!value_) return {};
    expect(value_->is_object(), "an object", "an object in { }");
    std::vector<JsonValue> all;
    for (auto member = value_->begin(); member != value_->end(); ++member) all.push_back((*this)[member.key()]);
    return all;
}

std::size_t JsonValue::size() const {
    if (!value_) return 0;
    expect(value_->is_array(), "an array", "a list in [ ]");
    return value_->size();
}

JsonValue JsonValue::at(std::size_t index) const {
    return child(index < size() ? &(*value_)[index] : nullptr, "[", std::to_string(index), "]");
}

std::vector<JsonValue> JsonValue::items() const {
    std::vector<JsonValue> all(size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = at(i);
    return all;
}

bool JsonValue::flag(bool fallback) const {
    if (!value_) return fallback;
    expect(value_->is_boolean(), "true or false");
    return value_->get<bool>();
}

std::string_view JsonValue::text(std::string_view fallback) const {
    if (!value_) return fallback;
    expect(value_->is_string(), "a string", "text in quotes");
    const auto& text = value_->get_ref<const std::string&>();
    if (document_->edited && text.find('\0') != std::string::npos) reject("text cannot hold a null character");
    return text;
}

double JsonValue::precise_number() const {
    expect(value_ && value_->is_number(), "a number");
    const double x = value_->get<double>();
    expect(std::abs(x) <= std::numeric_limits<float>::max(), "within the range of a float");
    return x;
}

std::size_t JsonValue::whole() const {
    constexpr double largest = 0x1p48;  // so that sums and small multiples of sizes cannot overflow
    const double x = precise_number();
    expect(x >= 0 && x <= largest && x == std::floor(x), "a whole number from 0 to 2^48");
    return std::size_t(x);
}

int JsonValue::index_in(const JsonValue& list) const {
    const std::size_t index = whole();
    if (index >= list.size()) reject("refers to {}[{}], but there are {}", list.path_, index, list.size());
    return int(index);
}

std::vector<float> JsonValue::numbers(std::size_t count) const {
    if (!is_array() || value_->size() != count) reject("expected a list of {} numbers", count);
    std::vector<float> values;
    for (const JsonValue& item : items())
        values.push_back(std::get<float>(item.as({.name = key(), .default_value = 0.0F})));
    return values;
}

Value JsonValue::as(const FieldInfo& field) const {
    // [1, 5] is spelled as one and a half may be.
    if (is_array() && std::holds_alternative<float>(field.default_value)) reject("expected one number, not a list");
    try {
        return parse_value(field, spelling());
    } catch (const UsageError& error) {
        reject(error.what());
    }
}

std::string JsonValue::spelling() const {
    if (is_text()) return std::string(text());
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
        member.reject("unknown key '{}'{}", member.key(), suggestion(member.key(), keys));
    }
}

void JsonValue::reject(std::string_view cause) const {
    if (!document_ || !document_->edited) fail("{} {}", path_.empty() ? "the document" : path_, cause);
    JsonLocator locator(document_->text, &path_);
    locator.reaches_end();
    document_->fail_at(locator.offset, cause);
}

void JsonValue::expect(bool holds, std::string_view kind, std::string_view in_plain_words) const {
    if (!value_) reject("is missing");
    if (!holds && document_->edited) reject("expected {}", in_plain_words.empty() ? kind : in_plain_words);
    if (!holds) reject("must be {}", kind);
}

JsonValue JsonValue::child(const nlohmann::json* value, std::string_view before, std::string_view key,
                           std::string_view after) const {
    JsonValue result;
    result.document_ = document_;
    result.value_ = value;
    result.key_start_ = path_.size() + before.size();
    result.path_.reserve(result.key_start_ + key.size() + after.size());
    result.path_.append(path_).append(before).append(key).append(after);
    return result;
}

}  // namespace burnish
