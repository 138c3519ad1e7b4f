/* Checks what the reader answers when firmware asks for the wrong thing. The argument is the fixture v1.bin. */
#include "support.h"

static void check_opening(uint8_t *bytes, size_t size)
{
    rsrcd_section section;
    rsrcd_asset asset;
    for (size_t length = 0; length < size; length++) {
        uint8_t *part = memcpy(malloc(length), bytes, length);
        CHECK(rsrcd_open(&section, part, length) == (length < 4 ? RSRCD_NOT_A_SECTION : RSRCD_TRUNCATED));
        CHECK(rsrcd_find(&section, "help.txt", &asset) == RSRCD_NOT_FOUND && !rsrcd_is_compatible(&section, 0, 0));
        free(part);
    }
    CHECK(rsrcd_open(&section, NULL, size) == RSRCD_NOT_A_SECTION);
    for (size_t at = 0; at < size; at += at < 64 ? 1 : 13) {
        bytes[at] ^= 4;
        CHECK(rsrcd_open(&section, bytes, size) != RSRCD_OK);
        bytes[at] ^= 4;
    }
    bytes[4] ^= 1;
    CHECK(rsrcd_open(&section, bytes, size) == RSRCD_BAD_CRC && rsrcd_open_quick(&section, bytes, size) == RSRCD_OK);
    bytes[4] ^= 1;
}

static void check_buffers(const rsrcd_section *section)
{
    rsrcd_asset asset;
    rsrcd_stream stream;
    uint8_t buffer[256];
    size_t count = 1;
    CHECK(rsrcd_find(section, "help.txt", &asset) == RSRCD_OK && rsrcd_window_size(&asset) == 256);
    CHECK(rsrcd_unpack(&asset, buffer, asset.raw_size - 1) == RSRCD_TOO_SMALL);
    CHECK(rsrcd_stream_open(&stream, &asset, buffer, 255) == RSRCD_TOO_SMALL);
    CHECK(rsrcd_stream_read(&stream, buffer, 1, &count) == RSRCD_END && count == 0);
    CHECK(rsrcd_find(section, "plain.txt", &asset) == RSRCD_OK && asset.descriptor == NULL);
    CHECK(rsrcd_stream_open(&stream, &asset, NULL, 0) == RSRCD_OK);
    CHECK(rsrcd_stream_read(&stream, buffer, 256, &count) == RSRCD_OK && count == 5 && !memcmp(buffer, "plain", 5));
}

static void check_pictures(const rsrcd_section *section)
{
    rsrcd_asset asset;
    rsrcd_picture picture;
    rsrcd_frame frame;
    uint32_t pixel;
    CHECK(rsrcd_find(section, "help.txt", &asset) == RSRCD_OK);
    CHECK(rsrcd_picture_open(&picture, &asset) == RSRCD_WRONG_KIND && rsrcd_frame_at(&picture, 0, &frame) == RSRCD_END);
    CHECK(rsrcd_find(section, "RGB565", &asset) == RSRCD_OK && rsrcd_picture_open(&picture, &asset) == RSRCD_OK);
    CHECK(rsrcd_frame_at(&picture, 0, &frame) == RSRCD_OK && picture.pixel_bytes == 2);
    CHECK(rsrcd_rle_read(&picture, &frame, 0, 0, 1, &pixel) == RSRCD_WRONG_KIND);
    CHECK(rsrcd_find(section, "RGB888RLE", &asset) == RSRCD_OK && rsrcd_picture_open(&picture, &asset) == RSRCD_OK);
    CHECK(rsrcd_frame_at(&picture, 0, &frame) == RSRCD_OK);
    CHECK(rsrcd_rle_read(&picture, &frame, frame.width - 1u, frame.height - 1u, 1, &pixel) == RSRCD_OK);
    CHECK(rsrcd_rle_read(&picture, &frame, frame.width, 0, 1, &pixel) == RSRCD_OUT_OF_RANGE);
    CHECK(rsrcd_rle_read(&picture, &frame, 0, frame.height, 1, &pixel) == RSRCD_OUT_OF_RANGE);
    CHECK(rsrcd_rle_read(&picture, &frame, 2, 0, 0xFFFFFFFFu, &pixel) == RSRCD_OUT_OF_RANGE);
}

int main(int argc, char **argv)
{
    size_t size;
    rsrcd_section section;
    rsrcd_asset asset;
    CHECK(argc == 2);
    uint8_t *bytes = read_file(argv[1], &size);
    check_opening(bytes, size);
    CHECK(rsrcd_open(&section, bytes, SIZE_MAX) == RSRCD_OK && section.size == size);
    CHECK(rsrcd_is_compatible(&section, 3, 7) && rsrcd_is_compatible(&section, 3, 0));
    CHECK(!rsrcd_is_compatible(&section, 3, 8) && !rsrcd_is_compatible(&section, 2, 0));
    static const char *const absent[] = {"", "/", "qrc", "qrc:", "help", "HELP.TXT", "qrc:qrc:help.txt", "\xff"};
    for (int i = 0; i < 8; i++) CHECK(rsrcd_find(&section, absent[i], &asset) == RSRCD_NOT_FOUND);
    CHECK(rsrcd_asset_at(&section, section.count, &asset) == RSRCD_END);
    check_buffers(&section);
    check_pictures(&section);
    return puts("checked") < 0;
}
