/* SPDX-License-Identifier: MIT */
#include "rsrcd_font.h"

#include "rsrcd_bytes.h"

#define MAGIC 0x544E4652u
#define FORMAT_VERSION 1u
#define HEADER_BYTES 12u
#define SIZE_HEADER_BYTES 13u
#define MAX_CELL_BITS 24u
#define MAX_ROWS 0x1000000u
#define MAX_BITMAP_BYTES 0xFFFFFFu
#define MAX_SIDE 4096u
#define MAX_CODE_BITS 12u
#define RUN_SYMBOLS 48u

enum { FIRST_CODE_POINT, FIRST_GLYPH, RANGE_COLUMNS };
enum { OFFSET, WIDTH, HEIGHT, LEFT, TOP, ADVANCE, KERN_ROW, KERN_COLUMN, GLYPH_COLUMNS };
enum { RUN_ABOVE, RUN_CLEAR, RUN_SOLID };

/* The limits on rows and bits keep every bit position within 32 bits. */
static bool take_table(rsrcd_cursor *at, uint32_t column_count, rsrcd_font_table *table)
{
    const uint8_t *header = rsrcd_take(at, 4u + (3u * column_count));
    if (header == NULL) {
        return false;
    }
    table->rows = rsrcd_u32(header);
    table->columns = &header[4];
    table->row_bits = 0u;
    for (uint32_t i = 0u; i < column_count; i++) {
        if (table->columns[3u * i] > MAX_CELL_BITS) {
            return false;
        }
        table->row_bits += table->columns[3u * i];
    }
    table->cells = (table->rows <= MAX_ROWS) ? rsrcd_take(at, ((table->rows * table->row_bits) + 7u) >> 3) : NULL;
    return table->cells != NULL;
}

/* `count` is at most 24. Only bytes that hold one of the bits are read. */
static uint32_t bits_at(const uint8_t *bytes, uint32_t first, uint32_t count)
{
    if (count == 0u) {
        return 0u;
    }
    const uint32_t end = first + count;
    uint32_t value = 0u;
    for (uint32_t i = first >> 3; i < ((end + 7u) >> 3); i++) {
        value = (value << 8) | bytes[i];
    }
    return (value >> ((0u - end) & 7u)) & (((uint32_t)1u << count) - 1u);
}

static int32_t cell(const rsrcd_font_table *table, uint32_t row, uint32_t column)
{
    uint32_t bit = row * table->row_bits;
    for (uint32_t i = 0u; i < column; i++) {
        bit += table->columns[3u * i];
    }
    const uint8_t *field = &table->columns[3u * column];
    return (int16_t)rsrcd_u16(&field[1]) + (int32_t)bits_at(table->cells, bit, field[0]);
}

/* Reads what follows a size's header. */
static rsrcd_status read_size(rsrcd_font *font, const uint8_t *header, rsrcd_cursor *at)
{
    font->pixel_size = rsrcd_u16(header);
    font->ascent = (int16_t)rsrcd_u16(&header[2]);
    font->descent = (int16_t)rsrcd_u16(&header[4]);
    font->line_height = (int16_t)rsrcd_u16(&header[6]);
    font->max_width = rsrcd_u16(&header[8]);
    font->kern_columns = rsrcd_u16(&header[10]);
    font->coding = header[12];
    if (font->coding > (uint8_t)RSRCD_FONT_RUNS) {
        return RSRCD_UNSUPPORTED;
    }
    if (!take_table(at, GLYPH_COLUMNS, &font->glyphs) || !take_table(at, 1u, &font->kerning)) {
        return RSRCD_DAMAGED;
    }
    if (font->coding == (uint8_t)RSRCD_FONT_RUNS) {
        font->code_counts = rsrcd_take(at, 2u * MAX_CODE_BITS);
        if ((font->code_counts == NULL) || !take_table(at, 1u, &font->symbols)) {
            return RSRCD_DAMAGED;
        }
    }
    const uint8_t *length = rsrcd_take(at, 4u);
    if (length == NULL) {
        return RSRCD_DAMAGED;
    }
    font->bitmap_bytes = rsrcd_u32(length);
    font->bitmaps = rsrcd_take(at, font->bitmap_bytes);
    const bool sound = (font->bitmaps != NULL) && (font->bitmap_bytes <= MAX_BITMAP_BYTES);
    return (sound && (font->max_width <= MAX_SIDE)) ? RSRCD_OK : RSRCD_DAMAGED;
}

static rsrcd_status read_font(rsrcd_font *font, const uint8_t *bytes, size_t size, uint16_t pixel_size)
{
    if ((bytes == NULL) || (size < HEADER_BYTES) || (rsrcd_u32(bytes) != MAGIC)) {
        return RSRCD_WRONG_KIND;
    }
    const uint32_t depth = bytes[6];
    if ((rsrcd_u16(&bytes[4]) != FORMAT_VERSION) || ((depth - 1u) > 7u) || ((depth & (depth - 1u)) != 0u)) {
        return RSRCD_UNSUPPORTED;
    }
    rsrcd_cursor at = {bytes, rsrcd_u32(&bytes[8]), HEADER_BYTES};
    if (at.size > size) {
        return RSRCD_TRUNCATED;
    }
    font->bits_per_pixel = bytes[6];
    const uint8_t *offsets = rsrcd_take(&at, 4u * bytes[7]);
    if ((offsets == NULL) || !take_table(&at, RANGE_COLUMNS, &font->ranges)) {
        return RSRCD_DAMAGED;
    }
    for (uint32_t i = 0u; i < bytes[7]; i++) {
        at.offset = rsrcd_u32(&offsets[4u * i]);
        const uint8_t *header = rsrcd_take(&at, SIZE_HEADER_BYTES);
        if (header == NULL) {
            return RSRCD_DAMAGED;
        }
        if ((pixel_size == 0u) || (pixel_size == rsrcd_u16(header))) {
            return read_size(font, header, &at);
        }
    }
    return RSRCD_NOT_FOUND;
}

rsrcd_status rsrcd_font_open(rsrcd_font *font, const void *data, size_t size, uint16_t pixel_size)
{
    const rsrcd_status status = read_font(font, (const uint8_t *)data, size, pixel_size);
    if (status != RSRCD_OK) {
        font->pixel_size = font->max_width = font->kern_columns = 0u;
        font->ascent = font->descent = font->line_height = 0;
        font->bits_per_pixel = font->coding = 0u;
        font->ranges.rows = font->glyphs.rows = font->kerning.rows = 0u;
        font->bitmaps = NULL;
    }
    return status;
}

/* 0 for a character that the font lacks. */
static uint32_t glyph_number(const rsrcd_font *font, uint32_t code_point)
{
    const rsrcd_font_table *ranges = &font->ranges;
    uint32_t low = 0u;
    uint32_t high = ranges->rows;
    while (low < high) {
        const uint32_t middle = (low + high) >> 1;
        if ((uint32_t)cell(ranges, middle, FIRST_CODE_POINT) <= code_point) {
            low = middle + 1u;
        } else {
            high = middle;
        }
    }
    if (low == 0u) {
        return 0u;
    }
    const uint32_t within = code_point - (uint32_t)cell(ranges, low - 1u, FIRST_CODE_POINT);
    const uint32_t first = (uint32_t)cell(ranges, low - 1u, FIRST_GLYPH);
    const uint32_t end = (low < ranges->rows) ? (uint32_t)cell(ranges, low, FIRST_GLYPH) : font->glyphs.rows;
    return (within < (end - first)) ? (first + within) : 0u;
}

rsrcd_status rsrcd_font_glyph(const rsrcd_font *font, uint32_t code_point, rsrcd_glyph *glyph)
{
    const rsrcd_font_table *table = &font->glyphs;
    const uint32_t number = glyph_number(font, code_point);
    glyph->bitmap = font->bitmaps;
    glyph->width = glyph->height = glyph->kern_row = glyph->kern_column = 0u;
    glyph->left = glyph->top = glyph->advance = 0;
    if (number >= table->rows) {
        return RSRCD_DAMAGED;
    }
    const uint32_t offset = (uint32_t)cell(table, number, OFFSET);
    const uint32_t width = (uint32_t)cell(table, number, WIDTH);
    const uint32_t height = (uint32_t)cell(table, number, HEIGHT);
    const bool has_rows = font->coding == (uint8_t)RSRCD_FONT_ROWS;
    const uint32_t row_bytes = has_rows ? (((width * font->bits_per_pixel) + 7u) >> 3) : 0u;
    const bool sized = (width <= font->max_width) && (height <= MAX_SIDE);
    if (!sized || !rsrcd_fits(offset, row_bytes * height, font->bitmap_bytes)) {
        return RSRCD_DAMAGED;
    }
    glyph->bitmap = &font->bitmaps[offset];
    glyph->width = (uint16_t)width;
    glyph->height = (uint16_t)height;
    glyph->left = (int16_t)cell(table, number, LEFT);
    glyph->top = (int16_t)cell(table, number, TOP);
    glyph->advance = (int16_t)cell(table, number, ADVANCE);
    glyph->kern_row = (uint16_t)cell(table, number, KERN_ROW);
    glyph->kern_column = (uint16_t)cell(table, number, KERN_COLUMN);
    return (number == 0u) ? RSRCD_NOT_FOUND : RSRCD_OK;
}

int16_t rsrcd_font_kerning(const rsrcd_font *font, const rsrcd_glyph *left, const rsrcd_glyph *right)
{
    const uint32_t index = ((uint32_t)left->kern_row * font->kern_columns) + right->kern_column;
    return (int16_t)((index < font->kerning.rows) ? cell(&font->kerning, index, 0u) : 0);
}

rsrcd_status rsrcd_glyph_begin(rsrcd_glyph_rows *rows, const rsrcd_font *font, const rsrcd_glyph *glyph, uint8_t *row,
                               size_t row_size)
{
    rows->font = font;
    rows->rows_left = 0u;
    rows->run_left = 0u;
    if (glyph->width > row_size) {
        return RSRCD_TOO_SMALL;
    }
    if (glyph->width > 0u) {
        rows->bit = 8u * (uint32_t)(glyph->bitmap - font->bitmaps);
        rows->width = glyph->width;
        rows->rows_left = glyph->height;
    }
    /* Through a volatile pointer, or the compiler would turn the loop into a call of memset. */
    volatile uint8_t *cleared = row;
    for (uint32_t x = 0u; x < glyph->width; x++) {
        cleared[x] = 0u;
    }
    return RSRCD_OK;
}

/* Repeats the level's bits, which is level * 255 / solid with no division. */
static uint8_t coverage_of(uint32_t level, uint32_t depth)
{
    static const uint8_t factors[5] = {255u, 85u, 17u, 0u, 1u};
    return (uint8_t)(level * factors[depth >> 1]);
}

static bool read_plain_row(rsrcd_glyph_rows *rows, uint8_t *row)
{
    const rsrcd_font *font = rows->font;
    const uint32_t depth = font->bits_per_pixel;
    uint32_t bit = rows->bit;
    if (!rsrcd_fits(bit, rows->width * depth, 8u * font->bitmap_bytes)) {
        return false;
    }
    for (uint32_t x = 0u; x < rows->width; x++, bit += depth) {
        const uint8_t from_here = (uint8_t)(font->bitmaps[bit >> 3] << (bit & 7u));
        row[x] = coverage_of((uint32_t)from_here >> (8u - depth), depth);
    }
    rows->bit = (font->coding == (uint8_t)RSRCD_FONT_ROWS) ? ((bit + 7u) & ~(uint32_t)7u) : bit;
    return true;
}

/* Reads one Huffman code, and starts the run that it stands for. A single pixel is a run of 1. */
static bool start_run(rsrcd_glyph_rows *rows)
{
    static const uint8_t lengths[16] = {1u, 2u, 3u, 4u, 5u, 6u, 7u, 8u, 9u, 10u, 11u, 12u, 16u, 32u, 64u, 128u};
    const rsrcd_font *font = rows->font;
    uint32_t rank = 0u;
    uint32_t shorter = 0u;
    for (uint32_t i = 0u;; i++) {
        if ((i == MAX_CODE_BITS) || ((rows->bit >> 3) >= font->bitmap_bytes)) {
            return false;
        }
        rank = (rank << 1) | (((uint32_t)font->bitmaps[rows->bit >> 3] >> (~rows->bit & 7u)) & 1u);
        rows->bit++;
        const uint32_t count = rsrcd_u16(&font->code_counts[2u * i]);
        if (rank < count) {
            break;
        }
        rank -= count;
        shorter += count;
    }
    if ((shorter + rank) >= font->symbols.rows) {
        return false;
    }
    const uint32_t symbol = (uint32_t)cell(&font->symbols, shorter + rank, 0u);
    rows->run_copies = (symbol >> 4) == (uint32_t)RUN_ABOVE;
    if (symbol < RUN_SYMBOLS) {
        rows->run_left = lengths[symbol & 15u];
        rows->run_coverage = ((symbol >> 4) == (uint32_t)RUN_SOLID) ? 255u : 0u;
    } else {
        rows->run_left = 1u;
        rows->run_coverage = coverage_of(symbol - RUN_SYMBOLS, font->bits_per_pixel);
    }
    return true;
}

/* `row` still holds the pixels above, so a run that copies them writes nothing. */
static bool read_coded_row(rsrcd_glyph_rows *rows, uint8_t *row)
{
    for (uint32_t x = 0u; x < rows->width; x++) {
        if ((rows->run_left == 0u) && !start_run(rows)) {
            return false;
        }
        rows->run_left--;
        if (!rows->run_copies) {
            row[x] = rows->run_coverage;
        }
    }
    return true;
}

rsrcd_status rsrcd_glyph_next(rsrcd_glyph_rows *rows, uint8_t *row)
{
    if (rows->rows_left == 0u) {
        return RSRCD_END;
    }
    const bool coded = rows->font->coding == (uint8_t)RSRCD_FONT_RUNS;
    if (!(coded ? read_coded_row(rows, row) : read_plain_row(rows, row))) {
        rows->rows_left = 0u;
        return RSRCD_DAMAGED;
    }
    rows->rows_left--;
    return RSRCD_OK;
}
