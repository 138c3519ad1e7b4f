/* SPDX-License-Identifier: MIT */
#include "rsrcd_picture.h"

#include "rsrcd_bytes.h"

#define TAG 0x54434950u /* "PICT" */
#define HEADER_BYTES 16u
#define FRAME_BYTES 20u
#define PREMULTIPLIED 1u
#define HAS_COLOR 2u
#define IS_PNG 4u

rsrcd_status rsrcd_picture_open(rsrcd_picture *picture, const rsrcd_asset *asset)
{
    static const uint8_t pixel_bytes[] = {0u, 4u, 4u, 4u, 2u, 2u, 1u, 1u, 4u, 4u, 3u};
    const uint8_t *bytes = asset->descriptor;
    picture->frame_count = 0u;
    if ((asset->descriptor_size < 4u) || (rsrcd_u32(bytes) != TAG)) {
        return RSRCD_WRONG_KIND;
    }
    if (asset->descriptor_size < HEADER_BYTES) {
        return RSRCD_DAMAGED;
    }
    const uint8_t format = bytes[4];
    const uint8_t flags = bytes[5];
    const uint16_t count = rsrcd_u16(&bytes[6]);
    if ((format == 0u) || (format >= sizeof pixel_bytes) || (flags > (PREMULTIPLIED | HAS_COLOR | IS_PNG))) {
        return RSRCD_UNSUPPORTED;
    }
    picture->data = (asset->window_bits == 0u) ? asset->data : NULL;
    picture->frame_table = &bytes[HEADER_BYTES];
    picture->size = asset->raw_size;
    picture->color = rsrcd_u32(&bytes[12]) & 0xFFFFFFu;
    picture->format = (rsrcd_pixel_format)format;
    picture->width = rsrcd_u16(&bytes[8]);
    picture->height = rsrcd_u16(&bytes[10]);
    picture->rotation = (uint16_t)(bytes[15] * 90u);
    picture->pixel_bytes = pixel_bytes[format];
    picture->premultiplied = (flags & PREMULTIPLIED) != 0u;
    picture->has_color = (flags & HAS_COLOR) != 0u;
    picture->is_rle = picture->format >= RSRCD_ARGB8888_RLE;
    picture->is_png = (flags & IS_PNG) != 0u;
    if ((count == 0u) || !rsrcd_fits(HEADER_BYTES, (uint32_t)count * FRAME_BYTES, asset->descriptor_size) ||
        (bytes[15] > 3u) || (picture->is_rle && picture->is_png)) {
        return RSRCD_DAMAGED;
    }
    picture->frame_count = count;
    return RSRCD_OK;
}

static bool rows_fit(const rsrcd_picture *picture, const rsrcd_frame *frame)
{
    if (picture->is_rle) {
        return frame->stride == 0u;
    }
    /* A PNG frame's rows are not stored, but callers multiply the two to size a buffer. */
    return (frame->stride >= ((uint32_t)frame->width * picture->pixel_bytes)) &&
           rsrcd_items_fit(0u, frame->stride, frame->height, picture->is_png ? 0xFFFFFFFFu : frame->size);
}

rsrcd_status rsrcd_frame_at(const rsrcd_picture *picture, uint32_t index, rsrcd_frame *frame)
{
    if (index >= picture->frame_count) {
        return RSRCD_END;
    }
    const uint8_t *entry = &picture->frame_table[index * FRAME_BYTES];
    frame->data = NULL;
    frame->offset = rsrcd_u32(entry);
    frame->size = rsrcd_u32(&entry[4]);
    frame->stride = rsrcd_u32(&entry[8]);
    frame->x = rsrcd_u16(&entry[12]);
    frame->y = rsrcd_u16(&entry[14]);
    frame->width = rsrcd_u16(&entry[16]);
    frame->height = rsrcd_u16(&entry[18]);
    if ((frame->width == 0u) || (frame->height == 0u) || !rsrcd_fits(frame->x, frame->width, picture->width) ||
        !rsrcd_fits(frame->y, frame->height, picture->height) ||
        !rsrcd_fits(frame->offset, frame->size, picture->size) || !rows_fit(picture, frame)) {
        return RSRCD_DAMAGED;
    }
    if (picture->data != NULL) {
        frame->data = &picture->data[frame->offset];
    }
    return RSRCD_OK;
}
