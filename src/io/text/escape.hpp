#pragma once

// Numbers and users' text, made safe for each place that they are written to.

#include <string>
#include <string_view>

namespace frontrep {

/// The shortest decimal that reads back as `value`: 100000000 and 0.34. It has an exponent only
/// below 1e-7 and from 1e21 on. Zero has no sign; the others are "inf", "-inf" and "nan".
std::string format_number(double value);

/// Quoted where CSV needs it. Text that a spreadsheet would run as a formula gets an apostrophe in
/// front, which parse_points takes off again. For text only: a number goes through
/// format_number.
std::string csv_cell(std::string_view text);

/// For a table cell or running text, on one line.
std::string markdown_text(std::string_view text);

/// For text mode, on one line.
std::string latex_text(std::string_view text);

/// For an element's content or a quoted attribute.
std::string html_text(std::string_view text);

/// One part of an HDF5 path. Different texts give different names.
std::string hdf5_name(std::string_view text);

/// One part of a file's path, of at most 120 bytes: never hidden, an option or another folder.
/// Different texts give different names, with a hash in place of the end of a long one.
std::string file_name(std::string_view text);

/// On one line, with control codes and bytes that are not UTF-8 spelled out, as in "\x1b".
std::string terminal_text(std::string_view text);

}  // namespace frontrep
