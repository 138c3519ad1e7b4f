/*
 * The part of rsrcd_font.h that lays out text. Firmware with a layout of its own can leave this file out.
 * SPDX-License-Identifier: MIT
 */
#include "rsrcd_font.h"

#define REPLACEMENT_CHARACTER 0xFFFDu

typedef struct {
    const char *text;
    const rsrcd_glyph *glyph; /* NULL before the first. */
    rsrcd_glyph glyphs[2];    /* This one and the one before take turns. */
    uint32_t pen;             /* Unsigned, so that a line of any length wraps instead of overflowing. */
} line;

uint32_t rsrcd_utf8_next(const char **text)
{
    static const uint32_t least[4] = {0u, 0x80u, 0x800u, 0x10000u};
    uint32_t code = (uint8_t)**text;
    if (code == 0u) {
        return 0u;
    }
    (*text)++;
    if (code < 0x80u) {
        return code;
    }
    if ((code < 0xC0u) || (code > 0xF7u)) {
        return REPLACEMENT_CHARACTER;
    }
    const uint32_t tail = (code >= 0xF0u) ? 3u : ((code >= 0xE0u) ? 2u : 1u);
    code &= 0x3Fu >> tail;
    for (uint32_t i = 0u; i < tail; i++) {
        if (((uint8_t)**text & 0xC0u) != 0x80u) {
            return REPLACEMENT_CHARACTER;
        }
        code = (code << 6) | ((uint8_t)**text & 0x3Fu);
        (*text)++;
    }
    const bool valid = (code >= least[tail]) && (code <= 0x10FFFFu) && ((code >> 11) != 0x1Bu);
    return valid ? code : REPLACEMENT_CHARACTER;
}

static uint32_t moved(uint32_t position, int32_t distance)
{
    return position + (uint32_t)distance;
}

static void begin(line *at, const char *text, int32_t x)
{
    at->text = text;
    at->glyph = NULL;
    at->pen = (uint32_t)x;
}

/* Moves the pen past the last glyph, and to where the next one stands. */
static rsrcd_status step(const rsrcd_font *font, line *at)
{
    const rsrcd_glyph *previous = at->glyph;
    rsrcd_glyph *next = &at->glyphs[(previous == &at->glyphs[0]) ? 1 : 0];
    if (previous != NULL) {
        at->pen = moved(at->pen, previous->advance);
    }
    const uint32_t code = rsrcd_utf8_next(&at->text);
    if ((code == 0u) || (code == (uint32_t)'\n')) {
        return RSRCD_END;
    }
    if (rsrcd_font_glyph(font, code, next) == RSRCD_DAMAGED) {
        return RSRCD_DAMAGED;
    }
    if (previous != NULL) {
        at->pen = moved(at->pen, rsrcd_font_kerning(font, previous, next));
    }
    at->glyph = next;
    return RSRCD_OK;
}

int32_t rsrcd_font_measure(const rsrcd_font *font, const char *text)
{
    line at;
    begin(&at, text, 0);
    while (step(font, &at) == RSRCD_OK) {
    }
    return (int32_t)at.pen;
}

rsrcd_status rsrcd_font_draw(const rsrcd_font *font, const char *text, int32_t x, int32_t baseline, uint8_t *row,
                             size_t row_size, rsrcd_row_painter paint, void *context)
{
    line at;
    begin(&at, text, x);
    rsrcd_status status;
    while ((status = step(font, &at)) == RSRCD_OK) {
        rsrcd_glyph_rows rows;
        uint32_t y = moved((uint32_t)baseline, -at.glyph->top);
        status = rsrcd_glyph_begin(&rows, font, at.glyph, row, row_size);
        while ((status == RSRCD_OK) && ((status = rsrcd_glyph_next(&rows, row)) == RSRCD_OK)) {
            paint(context, (int32_t)moved(at.pen, at.glyph->left), (int32_t)y++, row, at.glyph->width);
        }
        if (status != RSRCD_END) {
            return status;
        }
    }
    return (status == RSRCD_END) ? RSRCD_OK : status;
}
