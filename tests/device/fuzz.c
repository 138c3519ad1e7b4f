/* Damages a section at random, gives it a correct CRC, and touches every byte that the reader then points at. */
#include "support.h"

#define MAX_RAW_BYTES 65536u
#define MAX_ITEMS 64u

static uint32_t state;
static unsigned long opened, damaged_entries, damaged_streams, damaged_frames, damaged_rows;
static volatile uint32_t sink;

static uint32_t random_below(uint32_t limit)
{
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state % limit;
}

static void put(uint8_t *bytes, size_t size, size_t at, uint32_t value, uint32_t count)
{
    for (uint32_t i = 0; i < count && at + i < size; i++) bytes[at + i] = (uint8_t)(value >> 8 * i);
}

static void damage(uint8_t *bytes, uint32_t size)
{
    /* 0x09249249 is where a count of 28-byte entries overflows. */
    const uint32_t edges[] = {0, 64, size, size - 32, 0x10000, 0x09249249, 0x80000000u, 0u - size};
    const uint32_t at = random_below(size), near = random_below(9) - 4;
    switch (random_below(5)) {
    case 0: bytes[at] ^= (uint8_t)(1u << random_below(8)); break;
    case 1: bytes[at] = (uint8_t)random_below(256); break;
    case 2: put(bytes, size, at & ~1u, edges[random_below(8)] + near, 2); break;
    case 3: put(bytes, size, at & ~3u, edges[random_below(8)] + near, 4); break;
    default: put(bytes, size, at & ~3u, size - random_below(200), 4); break;
    }
}

static void use_rows(const rsrcd_picture *picture, const rsrcd_frame *frame)
{
    uint32_t *pixels = malloc(frame->width * 4u);
    for (uint32_t i = 0; i < frame->height && i < MAX_ITEMS; i++) {
        const uint32_t y = i == 0 ? frame->height - 1u : i - 1u;
        const rsrcd_status status = rsrcd_rle_read(picture, frame, 0, y, frame->width, pixels);
        CHECK(status == RSRCD_OK || status == RSRCD_DAMAGED);
        damaged_rows += status != RSRCD_OK;
    }
    free(pixels);
}

static void use_picture(const rsrcd_asset *asset, const uint8_t *raw)
{
    rsrcd_picture picture;
    rsrcd_frame frame;
    /* A copy has nothing behind it, unlike a payload within its section. */
    if (rsrcd_picture_open(&picture, asset) == RSRCD_OK && raw != NULL) picture.data = raw;
    for (uint32_t i = 0; i < MAX_ITEMS; i++) {
        const rsrcd_status status = rsrcd_frame_at(&picture, i, &frame);
        if (status == RSRCD_END) return;
        damaged_frames += status != RSRCD_OK;
        if (status != RSRCD_OK || frame.data == NULL) continue;
        CHECK(frame.x + frame.width <= picture.width && frame.y + frame.height <= picture.height);
        if (frame.size > 0) sink += frame.data[frame.size - 1];
        if (picture.is_rle) use_rows(&picture, &frame);
        else if (!picture.is_png) {
            sink += frame.data[(size_t)frame.stride * (frame.height - 1u) + frame.width * picture.pixel_bytes - 1u];
        }
    }
}

static void use_asset(const rsrcd_section *section, const rsrcd_asset *asset)
{
    rsrcd_asset found;
    sink += (uint32_t)rsrcd_find(section, asset->name, &found);
    if (asset->stored_size > 0) sink += asset->data[asset->stored_size - 1];
    if (asset->descriptor_size > 0) sink += asset->descriptor[asset->descriptor_size - 1];
    use_picture(asset, NULL);
    if (asset->raw_size > MAX_RAW_BYTES) return;
    uint8_t *whole = malloc(asset->raw_size), *streamed = malloc(asset->raw_size);
    const rsrcd_status status = rsrcd_unpack(asset, whole, asset->raw_size);
    CHECK(stream_all(asset, 1 + random_below(300), streamed) == status);
    damaged_streams += status != RSRCD_OK;
    if (status == RSRCD_OK) {
        CHECK(memcmp(whole, streamed, asset->raw_size) == 0);
        use_picture(asset, whole);
    }
    free(whole);
    free(streamed);
}

static void use_section(const uint8_t *bytes, size_t size)
{
    rsrcd_section section;
    const bool sound = rsrcd_open(&section, bytes, size) == RSRCD_OK;
    opened += sound;
    sink += (uint32_t)rsrcd_open_quick(&section, bytes, size);
    sink += (uint32_t)strlen(section.name);
    for (uint32_t i = 0; i < section.count && i < MAX_ITEMS; i++) {
        rsrcd_asset asset;
        const rsrcd_status status = rsrcd_asset_at(&section, i, &asset);
        CHECK(status == RSRCD_OK || !sound);
        if (status == RSRCD_OK) use_asset(&section, &asset);
        else damaged_entries++;
    }
}

/* Arguments: a section, a seed, the number of runs. */
int main(int argc, char **argv)
{
    size_t full_size;
    CHECK(argc == 4);
    const uint8_t *original = read_file(argv[1], &full_size);
    state = (uint32_t)atol(argv[2]);
    for (long runs = atol(argv[3]); runs > 0; runs--) {
        const uint32_t size = random_below(8) == 0 ? 1 + random_below((uint32_t)full_size) : (uint32_t)full_size;
        uint8_t *bytes = memcpy(malloc(size), original, size);
        if (random_below(8) > 0) put(bytes, size, 12, size, 4);
        for (uint32_t count = 1u << random_below(6); count > 0; count--) damage(bytes, size);
        if (size >= 8) put(bytes, size, 4, crc32_more(0, bytes + 8, size - 8), 4);
        use_section(bytes, size);
        free(bytes);
    }
    printf("{\"opened\":%lu,\"entries\":%lu,\"streams\":%lu,\"frames\":%lu,\"rows\":%lu}\n", opened, damaged_entries,
           damaged_streams, damaged_frames, damaged_rows);
    return 0;
}
