#pragma once

#include "core/child_process.hpp"

// How a program that reads a model for us asks for its files, and says how it went.
namespace burnish {

// Each request is answered by a file or a refusal. resources/converters/parent.py has these numbers too.
enum class MessageKind : std::size_t { closed, request, file, refusal, result, error, warning };

struct Message {
    MessageKind kind = MessageKind::closed;
    std::string bytes;
};

inline void send_message(const Connection& connection, MessageKind kind, std::string_view bytes) {
    const std::size_t header[] = {std::size_t(kind), bytes.size()};
    if (connection.send({reinterpret_cast<const char*>(header), sizeof header})) connection.send(bytes);
}

inline Message receive_message(const Connection& connection, std::size_t max_bytes = SIZE_MAX) {
    std::size_t header[2] = {};
    if (!connection.receive({reinterpret_cast<char*>(header), sizeof header}) || header[1] > max_bytes) return {};
    Message message{MessageKind(header[0]), std::string(header[1], '\0')};
    return connection.receive(message.bytes) ? std::move(message) : Message();
}

}  // namespace burnish
