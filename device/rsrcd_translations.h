/*
 * Looks up translations in place. Every text is UTF-8, ends with a NUL, and lasts as long as the table's bytes.
 * SPDX-License-Identifier: MIT
 */
#ifndef RSRCD_TRANSLATIONS_H
#define RSRCD_TRANSLATIONS_H

#include "rsrcd.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The `n` of a message that has no plural forms. */
#define RSRCD_NO_COUNT (-1)

/* The reader's own. */
typedef struct {
    const uint8_t *offsets;
    const uint8_t *pool;
    uint32_t pool_size;
    uint32_t width;
} rsrcd_strings;

typedef struct {
    const char *name; /* "de_DE", or "" for the source language. */

    /* The rest is the reader's own. */
    const uint8_t *plural_rule;
    rsrcd_strings texts;
} rsrcd_language;

typedef struct {
    rsrcd_language language; /* The selected one. */
    uint8_t language_count;

    /* The rest is the reader's own. */
    uint16_t count;
    uint16_t seed;
    const uint8_t *bytes;
    uint32_t size;
    uint32_t languages_offset;
    const uint8_t *hashes;
    rsrcd_strings contexts;
    rsrcd_strings sources;
    rsrcd_strings source_texts;
} rsrcd_translations;

/* `data` is a translation asset's unpacked bytes. Selects the first language. After a failure nothing is translated. */
rsrcd_status rsrcd_translations_open(rsrcd_translations *table, const void *data, size_t size);

/* NULL from `table->language_count` on. */
const char *rsrcd_translations_language(const rsrcd_translations *table, uint32_t index);

/*
 * "de_AT" selects that language, or else "de", or else the first "de_...". Letter case does not count, and "-" is "_".
 * "" is the source language. After RSRCD_NOT_FOUND the selection is as it was.
 */
rsrcd_status rsrcd_translations_select(rsrcd_translations *table, const char *name);

/* The translation in the plural form for `n`, or else `source` itself. `context` and `comment` may be NULL. */
const char *rsrcd_tr(const rsrcd_translations *table, const char *context, const char *source, const char *comment,
                     int32_t n);

/* The translation, or else the source text if the table has it, or else `id` itself. */
const char *rsrcd_tr_id(const rsrcd_translations *table, const char *id, int32_t n);

/* The next shorter length variant of a text that one of these functions returned, or NULL. */
const char *rsrcd_tr_shorter(const rsrcd_translations *table, const char *text);

/* Copies `text` with `n` in place of each %n and %Ln. RSRCD_TOO_SMALL leaves as many whole characters as fit. */
rsrcd_status rsrcd_tr_format(char *output, size_t size, const char *text, uint32_t n);

#ifdef __cplusplus
}
#endif

#endif
