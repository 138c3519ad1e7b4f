/* Prints a section as tests/device/listing.ts does, and checks on the way that the reader's ways to a thing agree. */
#include "support.h"

static void check_spellings(const rsrcd_section *section, const rsrcd_asset *asset)
{
    static const char *const prefixes[] = {"", "/", "qrc:", "qrc:/", "qrc:///"};
    for (int i = 0; i < 5; i++) {
        char name[300];
        rsrcd_asset found;
        const size_t length = (size_t)snprintf(name, sizeof name, "%s%s\x01", prefixes[i], asset->name) - 1;
        CHECK(rsrcd_find(section, name, &found) == RSRCD_NOT_FOUND);
        CHECK(rsrcd_find_n(section, name, length, &found) == RSRCD_OK && found.name == asset->name);
        name[length] = '\0';
        CHECK(rsrcd_find(section, name, &found) == RSRCD_OK && found.name == asset->name);
        CHECK(rsrcd_find_n(section, name, length + 1, &found) == RSRCD_NOT_FOUND);
    }
}

static uint32_t raw_crc(const rsrcd_asset *asset)
{
    uint8_t *whole = malloc(asset->raw_size), *streamed = malloc(asset->raw_size);
    CHECK(rsrcd_unpack(asset, whole, asset->raw_size) == RSRCD_OK);
    for (size_t piece = 1; piece < 100000; piece *= 37) {
        CHECK(stream_all(asset, piece, streamed) == RSRCD_OK && memcmp(whole, streamed, asset->raw_size) == 0);
    }
    const uint32_t crc = crc32_more(0, whole, asset->raw_size);
    free(whole);
    free(streamed);
    return crc;
}

static uint32_t rle_crc(const rsrcd_picture *picture, const rsrcd_frame *frame)
{
    const uint32_t start = frame->width / 3u, count = frame->width / 2u;
    uint32_t *row = malloc(frame->width * 4u), *part = malloc(count * 4u), crc = 0;
    for (uint32_t y = 0; y < frame->height; y++) {
        CHECK(rsrcd_rle_read(picture, frame, 0, y, frame->width, row) == RSRCD_OK);
        CHECK(rsrcd_rle_read(picture, frame, start, y, count, part) == RSRCD_OK);
        CHECK(memcmp(row + start, part, count * 4u) == 0);
        crc = crc32_more(crc, row, frame->width * 4u);
    }
    free(row);
    free(part);
    return crc;
}

static void list_picture(const rsrcd_asset *asset)
{
    rsrcd_picture picture;
    const rsrcd_status status = rsrcd_picture_open(&picture, asset);
    if (status == RSRCD_WRONG_KIND) return;
    CHECK(status == RSRCD_OK);
    printf("  picture format=%d size=%ux%u premultiplied=%d png=%d rotation=%u", (int)picture.format, picture.width,
           picture.height, picture.premultiplied, picture.is_png, picture.rotation);
    if (picture.has_color) printf(" color=%06x", picture.color);
    printf("\n");
    rsrcd_frame frame;
    for (uint32_t i = 0; rsrcd_frame_at(&picture, i, &frame) == RSRCD_OK; i++) {
        CHECK(frame.data == (asset->window_bits ? NULL : asset->data + frame.offset));
        printf("  frame offset=%u bytes=%u stride=%u box=%u,%u,%ux%u", frame.offset, frame.size, frame.stride, frame.x,
               frame.y, frame.width, frame.height);
        if (picture.is_rle) printf(" argb-crc=%08x", rle_crc(&picture, &frame));
        printf("\n");
    }
}

int main(int argc, char **argv)
{
    size_t size;
    CHECK(argc == 2);
    const uint8_t *file = read_file(argv[1], &size);
    /* At an odd address, where UBSan sees any access wider than a byte. */
    const uint8_t *bytes = memcpy((uint8_t *)malloc(size + 1) + 1, file, size);
    rsrcd_section section;
    const rsrcd_status status = rsrcd_open(&section, bytes, size);
    if (status != RSRCD_OK) return printf("status %d\n", (int)status) < 0;
    printf("section %s version=%u.%u alignment=%u\n", section.name, section.major_version, section.minor_version,
           section.alignment);
    rsrcd_asset asset;
    for (uint32_t i = 0; rsrcd_asset_at(&section, i, &asset) == RSRCD_OK; i++) {
        check_spellings(&section, &asset);
        printf("asset %s offset=%u stored=%u raw=%u W=%u L=%u policy=%u type=%u alignment=%u crc=%08x\n", asset.name,
               (unsigned)(asset.data - bytes), asset.stored_size, asset.raw_size, asset.window_bits, asset.length_bits,
               asset.cache_policy, asset.allocation_type, asset.alignment, raw_crc(&asset));
        list_picture(&asset);
    }
    return 0;
}
