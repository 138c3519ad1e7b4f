/* SPDX-License-Identifier: MIT */
#include "rsrcd_translations.h"

#include "rsrcd_bytes.h"

#define MAGIC 0x4E525452u
#define FORMAT_VERSION 1u
#define HEADER_BYTES 16u
#define FLAG_HASHED 1u
#define NEXT_VARIANT 0xFEu
#define NEXT_FORM 0xFFu
#define TEST_NEGATED 4u
#define TEST_AND_NEXT 8u
#define KEY_PARTS 3u

typedef struct {
    const char *parts[KEY_PARTS]; /* Context, source and comment. */
    uint32_t hashes[2];
} message_key;

/* A pool ends with a NUL, so every string that starts in it also ends in it. */
static bool take_strings(rsrcd_cursor *at, uint32_t count, rsrcd_strings *strings)
{
    const uint8_t *header = rsrcd_take(at, 5u);
    if ((header == NULL) || (header[0] > 4u)) {
        return false;
    }
    strings->width = header[0];
    strings->pool_size = rsrcd_u32(&header[1]);
    strings->offsets = rsrcd_take(at, count * strings->width);
    strings->pool = rsrcd_take(at, strings->pool_size);
    return (strings->offsets != NULL) && (strings->pool != NULL) && (strings->pool_size > 0u) &&
           (strings->pool[strings->pool_size - 1u] == 0u);
}

static bool take_language(rsrcd_cursor *at, uint32_t count, rsrcd_language *language)
{
    const uint8_t *length = rsrcd_take(at, 1u);
    const uint8_t *name = (length != NULL) ? rsrcd_take(at, *length + 2u) : NULL;
    if ((name == NULL) || (name[*length] != 0u)) {
        return false;
    }
    language->name = (const char *)name;
    language->plural_rule = &name[*length + 1u];
    const uint32_t rule_bytes = language->plural_rule[0];
    return (rule_bytes > 0u) && (rsrcd_take(at, rule_bytes) != NULL) && take_strings(at, count, &language->texts);
}

static rsrcd_status read_table(rsrcd_translations *table, const uint8_t *bytes, size_t size)
{
    if ((bytes == NULL) || (size < HEADER_BYTES) || (rsrcd_u32(bytes) != MAGIC)) {
        return RSRCD_WRONG_KIND;
    }
    if ((rsrcd_u16(&bytes[4]) != FORMAT_VERSION) || (bytes[6] > FLAG_HASHED)) {
        return RSRCD_UNSUPPORTED;
    }
    rsrcd_cursor at = {bytes, rsrcd_u32(&bytes[8]), HEADER_BYTES};
    if (at.size > size) {
        return RSRCD_TRUNCATED;
    }
    const uint16_t count = rsrcd_u16(&bytes[12]);
    table->bytes = bytes;
    table->size = at.size;
    table->language_count = bytes[7];
    table->count = count;
    table->seed = rsrcd_u16(&bytes[14]);
    bool sound = table->language_count > 0u;
    if (bytes[6] == FLAG_HASHED) {
        table->hashes = rsrcd_take(&at, 8u * (uint32_t)count);
        sound = sound && (table->hashes != NULL);
    } else {
        sound = sound && take_strings(&at, count, &table->contexts) && take_strings(&at, count, &table->sources);
    }
    table->languages_offset = at.offset;
    for (uint32_t i = 0u; sound && (i < table->language_count); i++) {
        rsrcd_language language;
        sound = take_language(&at, count, &language);
        if (sound && (i == 0u)) {
            table->language = language;
        }
        if (sound && (language.name[0] == '\0')) {
            table->source_texts = language.texts;
        }
    }
    return sound ? RSRCD_OK : RSRCD_DAMAGED;
}

rsrcd_status rsrcd_translations_open(rsrcd_translations *table, const void *data, size_t size)
{
    table->hashes = NULL;
    table->source_texts.pool = NULL;
    const rsrcd_status status = read_table(table, (const uint8_t *)data, size);
    if (status != RSRCD_OK) {
        table->bytes = table->hashes = table->language.texts.pool = NULL;
        table->size = table->languages_offset = table->language.texts.pool_size = 0u;
        table->language_count = 0u;
        table->count = 0u;
        table->language.name = "";
    }
    return status;
}

const char *rsrcd_translations_language(const rsrcd_translations *table, uint32_t index)
{
    rsrcd_cursor at = {table->bytes, table->size, table->languages_offset};
    rsrcd_language language;
    for (uint32_t i = 0u; (i < table->language_count) && take_language(&at, table->count, &language); i++) {
        if (i == index) {
            return language.name;
        }
    }
    return NULL;
}

static uint32_t folded(char letter)
{
    const uint32_t code = (uint8_t)letter;
    return (letter == '-') ? (uint32_t)'_' : (((letter >= 'A') && (letter <= 'Z')) ? (code + 32u) : code);
}

/* 0 for another language. Otherwise more for each further part in common, and for having no other parts. */
static uint32_t likeness(const char *name, const char *wanted)
{
    uint32_t score = 0u;
    for (uint32_t i = 0u;; i++) {
        const uint32_t have = folded(name[i]);
        const uint32_t want = folded(wanted[i]);
        if (((have == 0u) || (have == (uint32_t)'_')) && ((want == 0u) || (want == (uint32_t)'_'))) {
            score += (have == 0u) ? 3u : 2u;
        }
        if ((have != want) || (have == 0u)) {
            return score;
        }
    }
}

rsrcd_status rsrcd_translations_select(rsrcd_translations *table, const char *name)
{
    rsrcd_cursor at = {table->bytes, table->size, table->languages_offset};
    rsrcd_language language;
    uint32_t best = 0u;
    for (uint32_t i = 0u; (i < table->language_count) && take_language(&at, table->count, &language); i++) {
        const uint32_t score = likeness(language.name, name);
        if (score > best) {
            best = score;
            table->language = language;
        }
    }
    return (best > 0u) ? RSRCD_OK : RSRCD_NOT_FOUND;
}

/* The first string of a message's entry. Damage gives an empty one. */
static const uint8_t *entry_at(const rsrcd_strings *strings, uint32_t index)
{
    uint32_t offset = 0u;
    for (uint32_t i = strings->width; i > 0u; i--) {
        offset = (offset << 8) | strings->offsets[(index * strings->width) + i - 1u];
    }
    return &strings->pool[(offset < strings->pool_size) ? offset : (strings->pool_size - 1u)];
}

/* The string after this one, if `mark` stands between them. `text` must lie in the pool. */
static const uint8_t *following(const rsrcd_strings *strings, const uint8_t *text, uint32_t mark)
{
    while (*text != 0u) {
        text++;
    }
    return ((text != &strings->pool[strings->pool_size - 1u]) && (text[1] == mark)) ? &text[2] : NULL;
}

static int compare_text(const char *wanted, const uint8_t *stored)
{
    size_t i = 0u;
    while ((stored[i] != 0u) && ((uint8_t)wanted[i] == stored[i])) {
        i++;
    }
    return (int)(uint8_t)wanted[i] - (int)stored[i];
}

static int compare_key(const rsrcd_translations *table, const message_key *key, uint32_t index)
{
    if (table->hashes != NULL) {
        const uint32_t first = rsrcd_u32(&table->hashes[8u * index]);
        if (first != key->hashes[0]) {
            return (key->hashes[0] < first) ? -1 : 1;
        }
        return (rsrcd_u32(&table->hashes[(8u * index) + 4u]) == key->hashes[1]) ? 0 : 1;
    }
    const uint8_t *source = entry_at(&table->sources, index);
    int order = compare_text(key->parts[0], entry_at(&table->contexts, index));
    if (order == 0) {
        order = compare_text(key->parts[1], source);
    }
    if (order == 0) {
        const uint8_t *comment = following(&table->sources, source, NEXT_VARIANT);
        order = compare_text(key->parts[2], (comment != NULL) ? comment : (const uint8_t *)"");
    }
    return order;
}

static void hash_key(message_key *key, uint32_t seed)
{
    uint32_t first = 0x811C9DC5u ^ seed;
    uint32_t second = 0u;
    for (uint32_t part = 0u; part < KEY_PARTS; part++) {
        const char *text = key->parts[part];
        do {
            first = (first ^ (uint8_t)*text) * 0x01000193u;
            second = (second + (uint8_t)*text + 1u) * 0x9E3779B1u;
            second ^= second >> 15;
        } while (*text++ != '\0');
    }
    key->hashes[0] = first;
    key->hashes[1] = second;
}

/* `table->count` if there is no such message. */
static uint32_t find(const rsrcd_translations *table, const char *context, const char *source, const char *comment)
{
    message_key key;
    key.parts[0] = context;
    key.parts[1] = source;
    key.parts[2] = comment;
    key.hashes[0] = key.hashes[1] = 0u;
    if (table->hashes != NULL) {
        hash_key(&key, table->seed);
    }
    uint32_t low = 0u;
    uint32_t high = table->count;
    while (low < high) {
        const uint32_t middle = (low + high) >> 1;
        const int order = compare_key(table, &key, middle);
        if (order == 0) {
            return middle;
        }
        if (order < 0) {
            high = middle;
        } else {
            low = middle + 1u;
        }
    }
    return table->count;
}

/* Long division by hand, for which a Cortex-M0+ would otherwise link a larger library routine. */
static uint32_t divide(uint32_t value, uint32_t divisor, uint32_t *remainder)
{
    uint32_t rest = 0u;
    for (uint32_t i = 0u; i < 32u; i++) {
        rest = (rest << 1) | (value >> 31);
        value <<= 1;
        if (rest >= divisor) {
            rest -= divisor;
            value |= 1u;
        }
    }
    *remainder = rest;
    return value;
}

/* `rule` is its length, the number of forms, and three bytes for each test. */
static uint32_t plural_form(const uint8_t *rule, uint32_t n)
{
    bool holds = true;
    for (uint32_t i = 2u; (i + 2u) <= rule[0]; i += 3u) {
        const uint32_t flags = rule[i];
        uint32_t value = n;
        if ((flags & 3u) != 0u) {
            (void)divide(n, ((flags & 3u) == 1u) ? 10u : 100u, &value);
        }
        const bool within = (value >= rule[i + 1u]) && (value <= rule[i + 2u]);
        holds = holds && (within != ((flags & TEST_NEGATED) != 0u));
        if ((flags & TEST_AND_NEXT) == 0u) {
            if (holds) {
                return flags >> 4;
            }
            holds = true;
        }
    }
    return (uint8_t)(rule[1] - 1u);
}

/* NULL if the selected language has no text for this message and count. */
static const char *translation(const rsrcd_translations *table, uint32_t index, int32_t n)
{
    if (index >= table->count) {
        return NULL;
    }
    const rsrcd_strings *texts = &table->language.texts;
    const uint8_t *text = entry_at(texts, index);
    for (uint32_t form = (n < 0) ? 0u : plural_form(table->language.plural_rule, (uint32_t)n); form > 0u; form--) {
        const uint8_t *last = text;
        for (const uint8_t *variant = text; variant != NULL; variant = following(texts, last, NEXT_VARIANT)) {
            last = variant;
        }
        const uint8_t *next = following(texts, last, NEXT_FORM);
        if (next == NULL) {
            break;
        }
        text = next;
    }
    return (*text != 0u) ? (const char *)text : NULL;
}

const char *rsrcd_tr(const rsrcd_translations *table, const char *context, const char *source, const char *comment,
                     int32_t n)
{
    const char *within = (context != NULL) ? context : "";
    const char *text = NULL;
    if ((comment != NULL) && (comment[0] != '\0')) {
        text = translation(table, find(table, within, source, comment), n);
    }
    if (text == NULL) {
        text = translation(table, find(table, within, source, ""), n);
    }
    return (text != NULL) ? text : source;
}

const char *rsrcd_tr_id(const rsrcd_translations *table, const char *id, int32_t n)
{
    const uint32_t index = find(table, "", id, "");
    const char *text = translation(table, index, n);
    if ((text == NULL) && (index < table->count) && (table->source_texts.pool != NULL)) {
        text = (const char *)entry_at(&table->source_texts, index);
    }
    return ((text != NULL) && (text[0] != '\0')) ? text : id;
}

const char *rsrcd_tr_shorter(const rsrcd_translations *table, const char *text)
{
    /* The text may be the caller's own source text, so its address is compared as a number. */
    const rsrcd_strings *texts = &table->language.texts;
    const uintptr_t offset = (uintptr_t)text - (uintptr_t)texts->pool;
    return (offset < texts->pool_size) ? (const char *)following(texts, &texts->pool[offset], NEXT_VARIANT) : NULL;
}

rsrcd_status rsrcd_tr_format(char *output, size_t size, const char *text, uint32_t n)
{
    char digits[10];
    size_t first_digit = sizeof digits;
    do {
        uint32_t digit;
        n = divide(n, 10u, &digit);
        digits[--first_digit] = (char)((uint32_t)'0' + digit);
    } while (n != 0u);

    size_t length = 0u;
    while ((*text != '\0') && (size > 0u)) {
        const size_t letter = ((text[0] == '%') && (text[1] == 'L')) ? 2u : 1u;
        const char *piece = text;
        size_t count = 1u;
        if ((text[0] == '%') && (text[letter] == 'n')) {
            piece = &digits[first_digit];
            count = sizeof digits - first_digit;
            text += letter + 1u;
        } else {
            while (((uint8_t)text[count] & 0xC0u) == 0x80u) {
                count++;
            }
            text += count;
        }
        if (count >= (size - length)) {
            output[length] = '\0';
            return RSRCD_TOO_SMALL;
        }
        for (size_t i = 0u; i < count; i++) {
            output[length++] = piece[i];
        }
    }
    if (size == 0u) {
        return RSRCD_TOO_SMALL;
    }
    output[length] = '\0';
    return RSRCD_OK;
}
