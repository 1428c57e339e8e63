#include "study/tables/row_spool.hpp"

#include <cerrno>
#include <system_error>

#include "core/packing.hpp"

namespace frontrep {

template <class Archive>
void serialize(Archive& archive, TableCell& cell, unsigned /*version*/) {
  pack_fields(archive, cell.text, cell.is_number);
}

RowSpool::RowSpool(const std::filesystem::path& path) : file_(path) {
  file_.write([this](const std::filesystem::path& temporary) {
    stream_.open(temporary, std::ios::in | std::ios::out | std::ios::binary | std::ios::trunc);
  });
  check();
}

RowSpool::Place RowSpool::add(const std::vector<TableRow>& rows) {
  if (rows.empty()) return kNoRows;
  const Bytes bytes = pack(rows);
  const Place place = stream_.seekp(0, std::ios::end).tellp();
  stream_ << bytes.size() << '\n' << bytes << std::flush;
  check();
  return place;
}

std::vector<TableRow> RowSpool::rows_at(Place place) {
  if (place == kNoRows) return {};
  std::size_t size = 0;
  stream_.seekg(place) >> size;
  Bytes bytes(size, '\0');
  stream_.ignore().read(bytes.data(), std::ssize(bytes));
  check();
  return unpack<std::vector<TableRow>>(bytes);
}

void RowSpool::check() const {
  if (stream_) return;
  file_.write([](const std::filesystem::path&) {
    throw std::system_error(errno == 0 ? EIO : errno, std::generic_category());
  });
}

}  // namespace frontrep
