#pragma once

// A checkpoint is a list of records: the line "frontrep-checkpoint VERSION CHECKSUM", then CBOR.
// In version 2 that is a zlib stream, after a line with the size of the CBOR.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "study/results/record.hpp"

namespace frontrep {

/// CRC-64/XZ, as 16 hexadecimal digits.
std::string checksum_of(std::string_view bytes);

std::string encode_checkpoint(const std::vector<Record>& records);

/// Empty if the bytes are damaged. Throws InputError if they are whole, but of a later format.
std::optional<std::vector<Record>> decode_checkpoint(std::string_view bytes);

}  // namespace frontrep
