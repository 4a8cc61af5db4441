# A matrix saved as text, with or without names, whole or as one triangle. It is
# read into a grid; see `edges-grid.R`.
fits_matrix <- function(start, request) {
  lines <- first_lines(drop_comments(start, request))
  lines <- utils::head(lines[nzchar(lines)], most_titles)
  rows <- split_fields(lines, detect_separator(lines))
  cells <- unlist(lapply(rows[-1], `[`, -1))
  # Most edge lists have two fields, or words after the first.
  has_words <- sum(!is_cell(cells) & nzchar(cells)) > length(cells) / 3
  if (!any(lengths(rows) > 2) || has_words) {
    return(FALSE)
  }
  # With its names on both margins, a faulty matrix is still a matrix.
  heads <- vapply(rows[-1], `[`, "", 1)
  are_names <- !is_cell(heads) & !duplicated(heads) & heads %in% rows[[1]]
  if (length(heads) > 2 && all(are_names)) {
    return(TRUE)
  }
  grid <- tryCatch(
    text_grid(start, request),
    graphdc_contents = function(error) NULL
  )
  !is.null(grid) && is_matrix_grid(grid, request$two_mode)
}

read_matrix <- function(text, request) {
  grid <- text_grid(text, request)
  edges <- grid_edges(grid, request$two_mode)
  is_plain <- shares_names(grid) ||
    (grid$shape[2] > 3 && is_square(grid) && has_adjacency_pattern(grid))
  edges$unused <- unused_comments(text)
  edges$doubts <- c(
    if (!is_plain) shape_doubt(request), grid$doubts, edges$doubts
  )
  edges
}

text_grid <- function(text, request) {
  header <- request$header
  text <- drop_comments(text, request)
  lines <- first_lines(text)
  separator <- detect_separator(lines[has_match(lines, "\\S")])
  fields <- without_titles(text_fields(text, separator))
  top <- keep_fields(fields, fields$line == fields$line[1])
  body <- keep_fields(fields, fields$line > fields$line[1])
  is_doubtful <- is.null(header) && may_be_weights(top, fields)
  header <- header %||% if (is_doubtful) {
    !is.unsorted(as_numbers(top$value))
  } else {
    is_matrix_header(top, body)
  }
  if (!header) {
    body <- fields
  }
  if (length(body$value) == 0) {
    abort_edgeless_file()
  }
  lines <- unique(body$line)
  first <- field_at(body, 1, lines)
  labelled <- has_row_names(first, if (header) top, max(body$position))
  if (labelled) {
    check_lines(text, lines[is.na(first)], "starts with no name")
  }
  cells <- keep_fields(body, body$position > labelled)
  amounts <- cell_values(cells, text, separator)
  grid <- list(
    row = match(cells$line, lines),
    column = cells$position - labelled,
    value = amounts$numbers,
    line = cells$line,
    row_names = if (labelled) first,
    headings = if (header) top$value,
    has_corner = header && labelled && top$position[1] == 1
  )
  grid$column_names <- if (header) column_names(top, grid)
  grid$doubts <- c(amounts$doubt, if (is_doubtful) {
    doubt("The numbers on its first line were read as
           {if (header) 'names' else 'weights'}. {.code header = {!header}}
           picks the other reading.")
  })
  grid$shape <- c(length(lines), max(length(grid$column_names), grid$column, 0))
  place_cells(grid, text, is_spaced = separator == " ")
}

# Lines of one field above wider ones, unless they begin a triangle.
without_titles <- function(fields) {
  runs <- rle(fields$line)
  first <- match(TRUE, runs$lengths > 1, 1)
  titles <- fields$value[seq_len(first - 1)]
  is_title <- first > 1 && runs$lengths[first] > 2 && !any(is_cell(titles)) &&
    sum(titles %in% fields$value[-seq_along(titles)]) == 0
  if (is_title) keep_fields(fields, -seq_along(titles)) else fields
}

# What stands for no number, on the diagonal or in the other triangle.
is_blank <- function(values) {
  values %in% c("NA", "NaN", "nan", "N/A", "NULL", "-", "--", ".", "x", "X")
}

truth_values <- c(
  `TRUE` = 1, True = 1, true = 1, `FALSE` = 0, False = 0, false = 0
)

is_cell <- function(values) {
  is_decimal(values) | is_blank(values) | values %in% names(truth_values)
}

cell_values <- function(cells, text, separator) {
  distinct <- unique(cells$value)
  amounts <- read_amounts(distinct, separator)
  numbers <- amounts$numbers
  odd <- distinct[is.na(numbers)]
  odd <- odd[!is_cell(odd)]
  check_lines(text, cells$line[cells$value %in% odd], "has a word for a number")
  numbers[is.na(numbers)] <- truth_values[distinct[is.na(numbers)]]
  # A cross is a tie where no number is; else it strikes a cell out.
  if (all(numbers %in% c(0, NA))) {
    numbers[distinct %in% c("x", "X")] <- 1
  }
  list(numbers = numbers[match(cells$value, distinct)], doubt = amounts$doubt)
}

# Words; or whole numbers that name the columns as they do the rows, stand
# beside an empty corner, or count the columns of a square.
is_matrix_header <- function(top, body) {
  if (!all(is_cell(top$value[top$position > 1]))) {
    return(TRUE)
  }
  names <- top$value[top$position > 1 | is_cell(top$value)]
  if (!all(has_match(names, "^\\d+$")) || anyDuplicated(names)) {
    return(FALSE)
  }
  first <- body$value[body$position == 1]
  rows <- length(unique(body$line))
  width <- max(body$position, 0)
  has_row_ids <- length(unique(first)) == rows
  counts <- as.character(seq_along(names) - identical(names[1], "0"))
  any(
    has_row_ids & top$position[1] > 1,
    all(has_row_ids, setequal(names, first), rows > 2, width > rows),
    identical(names, counts) & length(names) == rows & rows > 3
  )
}

# With a blank diagonal, distinct whole weights look just like numeric names.
may_be_weights <- function(top, fields) {
  numbers <- as_numbers(top$value)
  rows <- match(fields$line, unique(fields$line))
  all(
    has_match(top$value, "^\\d+$"), !duplicated(numbers),
    rows != fields$position, length(numbers) == max(rows, 0) - 1,
    !all(diff(numbers) %in% 1)
  )
}

has_row_names <- function(first, top, width) {
  if (!all(is_cell(first[!is.na(first)]))) {
    return(TRUE)
  }
  if (is.null(top) || anyNA(first) || anyDuplicated(first)) {
    return(FALSE)
  }
  # Distinct numbers below an empty corner, or below a heading of their own.
  has_heading <- length(first) != width | column_words(top$value[1]) == "id"
  any(
    top$position[1] > 1, length(top$value) < width,
    all(has_heading, has_match(first, "^\\d+$"))
  )
}

# R leaves the corner out, a spreadsheet leaves it empty, and people name it.
column_names <- function(top, grid) {
  names <- spread(top$value, top$position, max(top$position))
  has_corner <- !is.null(grid$row_names) && !names[1] %in% grid$row_names &&
    length(names) > max(grid$column, 0)
  if (has_corner) names[-1] else names
}

# Finds the true places of the cells where rows are short.
place_cells <- function(grid, text, is_spaced) {
  rows <- grid$shape[1]
  counts <- tabulate(grid$row, rows)
  steps <- unique(diff(counts))
  grid$is_triangle <- all(
    grid$column == sequence(counts), identical(abs(steps), 1L),
    rows > 2, min(counts) <= 1
  )
  if (grid$is_triangle) {
    return(place_triangle(grid, counts, is_upper = steps < 0))
  }
  # Between spaces, an empty cell leaves no trace.
  if (all(is_spaced, counts == rows - 1, shares_names(grid))) {
    grid$column <- grid$column + (grid$column >= grid$row)
  } else if (is_spaced) {
    is_short <- counts[grid$row] < grid$shape[2]
    check_lines(text, grid$line[is_short], "has too few cells")
  }
  is_unnamed <- is.na(grid$column_names[grid$column])
  check_lines(text, grid$line[is_unnamed], "has a cell under no name")
  # The last row of an upper triangle is empty if the diagonal is.
  lacks_row <- is.null(grid$row_names) & rows == grid$shape[2] - 1
  grid$shape[1] <- rows + all(lacks_row, grid$column > grid$row)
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
  all(values %in% c(0, NA)) || (all(values %in% 1) && !all(grid$value %in% 0:1))
}
