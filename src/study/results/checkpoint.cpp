#include "study/results/checkpoint.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <bit>
#include <boost/crc.hpp>
#include <charconv>
#include <cstring>
#include <new>
#include <nlohmann/json.hpp>

#include "frontrep/core/error.hpp"

namespace frontrep {
namespace {

using Cbor = nlohmann::json;

constexpr std::string_view kCheckpointMagic = "frontrep-checkpoint ";
constexpr std::string_view kPlainVersion = "1";
constexpr std::string_view kDeflatedVersion = "2";

// Workers compress their results, which spares the one master most of its copying and writing.
constexpr std::size_t kDeflateFromBytes = 1024;

// Lists of numbers are the typed arrays of RFC 8746, with these tags.
constexpr std::uint8_t kInt64Tag = 79;
constexpr std::uint8_t kFloat64Tag = 86;
static_assert(std::endian::native == std::endian::little);

template <class Number>
Cbor typed_array(const std::vector<Number>& numbers, std::uint8_t tag) {
  const auto* first = reinterpret_cast<const std::uint8_t*>(numbers.data());
  return Cbor::binary({first, first + numbers.size() * sizeof(Number)}, tag);
}

template <class Number>
std::vector<Number> numbers_of(const Cbor& array) {
  const Cbor::binary_t& bytes = array.get_binary();
  std::vector<Number> numbers(bytes.size() / sizeof(Number));
  if (!numbers.empty()) std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(Number));
  return numbers;
}

struct CborEncoder {
  Cbor operator()(const auto& value) const { return value; }
  Cbor operator()(const std::vector<std::int64_t>& list) const {
    return typed_array(list, kInt64Tag);
  }
  Cbor operator()(const std::vector<double>& list) const { return typed_array(list, kFloat64Tag); }
  Cbor operator()(const Matrix& matrix) const {
    return {{"columns", matrix.columns}, {"values", (*this)(matrix.values)}};
  }
};

RecordValue value_from_cbor(const Cbor& item) {
  if (item.is_number_integer()) return item.get<std::int64_t>();
  if (item.is_number_float()) return item.get<double>();
  if (item.is_string()) return item.get<std::string>();
  if (item.is_array()) return item.get<std::vector<std::string>>();
  if (item.is_object()) {
    return Matrix{item.at("columns").get<std::size_t>(), numbers_of<double>(item.at("values"))};
  }
  if (item.get_binary().subtype() == kInt64Tag) return numbers_of<std::int64_t>(item);
  return numbers_of<double>(item);
}

// The checksum covers the version too, so that a damaged version is not taken for a later one.
std::string checkpoint_header(std::string_view version, std::string_view payload) {
  return fmt::format("{}{} {}\n", kCheckpointMagic, version,
                     checksum_of(std::string(version) + checksum_of(payload)));
}

std::string deflated(std::string_view cbor) {
  std::string bytes = fmt::format("{}\n", cbor.size());
  const std::size_t start = bytes.size();
  uLongf size = compressBound(cbor.size());
  bytes.resize(start + size);
  if (compress2(reinterpret_cast<Bytef*>(&bytes[start]), &size,
                reinterpret_cast<const Bytef*>(cbor.data()), cbor.size(), Z_BEST_SPEED) != Z_OK) {
    throw std::bad_alloc();
  }
  bytes.resize(start + size);
  return bytes;
}

// Nothing if it is not such a stream.
std::string inflated(std::string_view bytes) {
  constexpr std::size_t kLargestRatio = 1032;  // Of the deflate format.
  uLongf size = 0;
  std::from_chars(bytes.data(), bytes.data() + bytes.size(), size);
  bytes.remove_prefix(bytes.find('\n') + 1);
  size = std::min(size, kLargestRatio * bytes.size());
  std::string cbor(size, '\0');
  const int result = uncompress(reinterpret_cast<Bytef*>(cbor.data()), &size,
                                reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
  if (result == Z_MEM_ERROR) throw std::bad_alloc();
  return result == Z_OK ? cbor : "";
}

}  // namespace

std::string checksum_of(std::string_view bytes) {
  constexpr std::uint64_t kOnes = ~std::uint64_t{0};
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, kOnes, kOnes, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("{:016x}", crc.checksum());
}

std::string encode_checkpoint(const std::vector<Record>& records) {
  Cbor list = Cbor::array();
  for (const Record& record : records) {
    Cbor& object = list.emplace_back(Cbor::object());
    for (const auto& [name, value] : record) object[name] = std::visit(CborEncoder(), value);
  }
  std::string payload;
  Cbor::to_cbor(list, payload);
  if (payload.size() < kDeflateFromBytes)
    return checkpoint_header(kPlainVersion, payload) + payload;
  payload = deflated(payload);
  return checkpoint_header(kDeflatedVersion, payload) + payload;
}

std::optional<std::vector<Record>> decode_checkpoint(std::string_view bytes) {
  const std::size_t line_end = bytes.find('\n');
  if (!bytes.starts_with(kCheckpointMagic) || line_end == std::string_view::npos) return {};
  const std::string_view header = bytes.substr(0, line_end + 1);
  const std::string_view payload = bytes.substr(header.size());
  std::string_view version = header.substr(kCheckpointMagic.size());
  version = version.substr(0, version.find(' '));
  if (header != checkpoint_header(version, payload)) return {};
  if (version != kPlainVersion && version != kDeflatedVersion) {
    throw InputError(fmt::format("checkpoint format {} needs a later frontrep", version));
  }
  const std::string cbor = version == kDeflatedVersion ? inflated(payload) : std::string(payload);
  try {
    std::vector<Record> records;
    for (const Cbor& object : Cbor::from_cbor(cbor, true, true, Cbor::cbor_tag_handler_t::store)) {
      Record& record = records.emplace_back();
      for (const auto& field : object.items()) record[field.key()] = value_from_cbor(field.value());
    }
    return records;
  } catch (const Cbor::exception&) {
    return {};
  }
}

}  // namespace frontrep
