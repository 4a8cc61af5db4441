# A matrix among rows, with or without names, whole or as one triangle. It is
# read into a grid; see `edges-grid.R`.
fits_matrix <- function(file, request) {
  holds_matrix(file$rows$fields, file$separator, request)
}

read_matrix <- function(file, request) {
  cut <- function(top, labelled) {
    cells <- column_group(rest = 1 + labelled, coding = "decimal")
    read <- cut_rows(file, request, top, list(column_group(1), cells), 80)
    c(read[c("widths", "lines", "unused")], list(
      first = group_values(read$groups[[1]]),
      values = group_values(read$groups[[2]])
    ))
  }
  matrix_rows_edges(file$rows$fields, cut, file$separator, request)
}

# Whether the first `rows` of a file or a table are those of a matrix.
holds_matrix <- function(rows, separator, request) {
  first <- utils::head(rows, most_titles)
  cells <- unlist(lapply(first[-1], `[`, -1))
  # Most edge lists have two fields, or words after the first.
  has_words <- sum(!is_cell(cells) & nzchar(cells)) > length(cells) / 3
  if (length(rows) < 2 || !any(lengths(first) > 2) || has_words) {
    return(FALSE)
  }
  # With its names on both margins, a faulty matrix is still a matrix.
  heads <- vapply(first[-1], `[`, "", 1)
  are_names <- !is_cell(heads) & !duplicated(heads) & heads %in% rows[[1]]
  cut <- function(top, labelled) {
    body <- rows[seq_along(rows) > top]
    list(
      widths = lengths(body), lines = seq_along(body),
      first = as_columns(body, 1)[[1]],
      values = unlist(body)[sequence(lengths(body)) > labelled]
    )
  }
  (length(heads) > 2 && all(are_names)) || tryCatch(
    is_matrix_grid(rows_grid(rows, cut, separator, request), request$two_mode),
    graphdc_contents = function(error) FALSE
  )
}

# `rows` are the first ones. `cut(top, labelled)` gives all but the `top` ones:
# their `widths`, `lines` and `first` fields, and the `values` of the rest row
# by row, with the first unless they are `labelled`. A blank is "" or NA, and
# NaN is marked as missing.
matrix_rows_edges <- function(rows, cut, separator, request) {
  grid <- rows_grid(rows, cut, separator, request)
  edges <- grid_edges(grid, request$two_mode)
  is_plain <- shares_names(grid) ||
    (grid$shape[2] > 3 && is_square(grid) && has_adjacency_pattern(grid))
  edges$unused <- grid$unused
  edges$doubts <- c(
    shape_doubt(request, is_plain), grid$doubts, edges$doubts,
    if (!is_in_order(grid)) spelling_doubt(edges$names)
  )
  edges
}

rows_grid <- function(rows, cut, separator, request) {
  titles <- count_titles(rows)
  top <- unlist(rows[titles + 1])
  body <- cut(titles + 1, TRUE)
  header <- matrix_header(top, body, request)
  headings <- if (header$is_there) top
  first <- c(if (is.null(headings)) top[1], body$first)
  labelled <- has_row_names(first, headings, max(body$widths))
  if (is.null(headings) || !labelled) {
    body <- cut(titles + header$is_there, labelled)
  }
  check_lines(body$lines[labelled & first == ""], "starts with no name")
  sample <- unlist(utils::head(rows[-seq_len(titles + 1)], most_titles))
  grid <- cell_grid(body, labelled, sample, separator)
  # R leaves the corner out, a spreadsheet leaves it empty, and people name it.
  width <- max(grid$column, 0)
  starts_early <- all(labelled, !top[1] %in% first, length(top) > width)
  columns <- if (starts_early) headings[-1] else headings
  grid$doubts <- c(grid$doubts, header$doubt)
  grid <- c(grid, list(
    first = 1L, shape = c(length(first), max(length(columns), width)),
    row_names = if (labelled) first, column_names = columns,
    has_corner = all(header$is_there, labelled, !is_empty_corner(top)[1]),
    headings = headings, unused = body$unused
  ))
  place_cells(grid, body$lines, is_spaced = separator == " ")
}

# Whether a header `is_there` in the `top` row, and perhaps a `doubt`. With a
# blank diagonal, distinct whole weights look just like numeric names.
matrix_header <- function(top, body, request) {
  rows <- seq_along(body$first)
  starts <- cumsum(c(0, body$widths - 1))[rows]
  diagonal <- c(top[1], body$values[(starts + rows)[body$widths > rows]])
  numbers <- as_numbers(top[-1])
  may_be_weights <- all(
    is.null(request$header), diagonal %in% c("", NA), !duplicated(numbers),
    length(numbers) == length(rows), has_match(top[-1], "^\\d+$"),
    !all(diff(numbers) %in% 1)
  )
  if (!may_be_weights) {
    return(list(is_there = request$header %||% is_matrix_header(top, body)))
  }
  header <- !is.unsorted(numbers)
  list(is_there = header, doubt = doubt(
    "The numbers on its first line were read as
     {if (header) 'names' else 'weights'}. {.code header = {!header}} picks the
     other reading."
  ))
}

# Short rows of words above wide ones, unless they begin a triangle.
count_titles <- function(rows) {
  widths <- lengths(utils::head(rows, most_titles))
  count <- match(TRUE, widths >= max(widths - 1, 3), 1) - 1
  words <- vapply(rows[seq_len(count)], `[`, "", 1)
  are_titles <- count > 0 && widths[count + 1] > widths[count] + 1 &&
    !any(is_cell(words)) && !any(words %in% unlist(rows[-seq_len(count)]))
  if (are_titles) count else 0
}

# What stands for no number, on the diagonal or in the other triangle.
blank_marks <- c("NA", "NaN", "nan", "N/A", "NULL", "-", "--", ".", "x", "X")

is_cell <- function(values) {
  is_decimal(values) | values %in% c(blank_marks, names(truth_values))
}

# The `row`, `column` and `value` of each cell that is not blank.
cell_grid <- function(body, labelled, sample, separator) {
  counts <- body$widths - labelled
  row <- rep.int(seq_along(counts), counts)
  values <- body$values
  distinct <- unique(if (is.character(values)) values else sample)
  amounts <- read_amounts(distinct, separator)
  if (is.character(values)) {
    numbers <- amounts$numbers
    odd <- distinct[is.na(numbers) & !is_cell(distinct) & distinct != ""]
    check_lines(body$lines[row[values %in% odd]], "has a word for a number")
    numbers[is.na(numbers)] <- truth_values[distinct[is.na(numbers)]]
    # A cross is a tie where no number is; else it strikes a cell out.
    crosses <- if (all(numbers %in% c(0, NA))) c("x", "X")
    numbers[distinct %in% blank_marks] <- NaN
    numbers[distinct %in% crosses] <- 1
    values <- numbers[match(values, distinct)]
  }
  cells <- list(row = row, column = sequence(counts), value = values)
  if (anyNA(values) || length(values) == 0) {
    cells <- lapply(cells, `[`, which(!is.na(values) | is.nan(values)))
  }
  c(cells, list(doubts = amounts$doubt))
}

# Words; or whole numbers that name the columns as they do the rows, stand
# beside an empty corner, or count the columns of a square.
is_matrix_header <- function(top, body) {
  if (!all(is_cell(top[-1]) | top[-1] == "")) {
    return(TRUE)
  }
  names <- top[is_cell(top)]
  if (!all(has_match(names, "^\\d+$")) || anyDuplicated(names)) {
    return(FALSE)
  }
  rows <- length(body$first)
  has_row_ids <- !anyDuplicated(body$first) && all(body$first != "")
  counts <- as.character(seq_along(names) - identical(names[1], "0"))
  any(
    has_row_ids & top[1] == "",
    has_row_ids & setequal(names, body$first) & rows > 2 & body$widths > rows,
    identical(names, counts) & length(names) == rows & rows > 3
  )
}

has_row_names <- function(first, top, width) {
  if (!all(is_cell(first) | first == "")) {
    return(TRUE)
  }
  if (is.null(top) || any(first == "") || anyDuplicated(first)) {
    return(FALSE)
  }
  # Distinct numbers below an empty corner, or below a heading of their own.
  has_heading <- length(first) != width | column_words(top[1]) == "id"
  any(
    is_empty_corner(top)[1], length(top) < width,
    all(has_heading, has_match(first, "^\\d+$"))
  )
}

# Finds the true places of the cells where rows are short.
place_cells <- function(grid, lines, is_spaced) {
  rows <- grid$shape[1]
  counts <- tabulate(grid$row, rows)
  steps <- unique(diff(counts))
  grid$is_triangle <- identical(abs(steps), 1L) && rows > 2 &&
    min(counts) <= 1 && all(grid$column == sequence(counts))
  if (grid$is_triangle) {
    return(place_triangle(grid, counts, is_upper = steps < 0))
  }
  # Between spaces, an empty cell leaves no trace.
  if (all(is_spaced, counts == rows - 1, shares_names(grid))) {
    grid$column <- grid$column + (grid$column >= grid$row)
  } else if (is_spaced) {
    check_lines(lines[counts < grid$shape[2]], "has too few cells")
  }
  unnamed <- which(grid$column_names[seq_len(grid$shape[2])] %in% c("", NA))
  faulty <- if (length(unnamed) > 0) grid$row[grid$column %in% unnamed]
  check_lines(lines[faulty], "has a cell under no name")
  # The last row of an upper triangle is empty if the diagonal is.
  lacks_row <- is.null(grid$row_names) & rows == grid$shape[2] - 1
  grid$shape[1] <- rows + (lacks_row && all(grid$column > grid$row))
  grid
}

place_triangle <- function(grid, counts, is_upper) {
  rows <- grid$shape[1]
  has_row_names <- !is.null(grid$row_names)
  size <- if (is.null(grid$column_names)) rows else grid$shape[2]
  is_bare <- !has_row_names && is.null(grid$column_names)
  if (is_bare && !has_diagonal(grid, if (is_upper) 1 else counts[grid$row])) {
    size <- rows + 1
    grid$doubts <- doubt(
      "The triangle was read as one without its diagonal. If it has one, put
       the names of the nodes above it."
    )
  }
  if (is_upper) {
    grid$column <- grid$column + size - counts[grid$row]
  } else if (!has_row_names) {
    grid$row <- grid$row + max(size - rows, 0)
  }
  grid$shape <- c(if (has_row_names) rows else size, size)
  if (any(grid$column < 1, grid$column > size, grid$row > grid$shape[1])) {
    abort_contents(
      "Its triangle does not have a row and a column for each name.",
      "Save the whole matrix."
    )
  }
  grid
}

# Whether the cells in `column` are empty, or the ones of a table of
# correlations.
has_diagonal <- function(grid, column) {
  values <- grid$value[grid$column == column]
  all(values %in% c(0, NaN)) ||
    (all(values %in% 1) && !all(grid$value %in% 0:1))
}
