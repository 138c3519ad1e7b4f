/*
 * translate TABLE QUERIES. A query is five strings, each with a NUL: language, context ("#" for an ID), source, comment
 * and n. Each answer is the length variants with \x1f between them, and a NUL.
 */
#include "rsrcd_translations.h"
#include "support.h"

int main(int count, char **arguments)
{
    CHECK(count == 3);
    size_t size, query_bytes;
    const uint8_t *bytes = read_file(arguments[1], &size);
    const char *next = (const char *)read_file(arguments[2], &query_bytes), *end = next + query_bytes;
    rsrcd_translations table;
    CHECK(rsrcd_translations_open(&table, bytes, size) == RSRCD_OK);
    while (next < end) {
        const char *query[5];
        for (int i = 0; i < 5; next += strlen(next) + 1) query[i++] = next;
        const int32_t n = atoi(query[4]);
        const char *text = "(no such language)";
        if (rsrcd_translations_select(&table, query[0]) == RSRCD_OK) {
            text = query[1][0] == '#' ? rsrcd_tr_id(&table, query[2], n)
                                      : rsrcd_tr(&table, query[1], query[2], query[3], n);
        }
        fputs(text, stdout);
        while ((text = rsrcd_tr_shorter(&table, text)) != NULL) printf("\x1f%s", text);
        putchar(0);
    }
    return 0;
}
