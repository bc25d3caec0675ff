// SPDX-License-Identifier: ISC

// Makes and listens to test files in which channel k (from 1) holds a tone of 130 + 70 k Hz. It
// shares no code with the readers under test.
//
// tones make FILE CHANNELS KIND [ID=BODY_FILE]...   KIND: a mask, amb, bw64, caf, caf:TAG or
// opus:FAMILY tones hear FILE                                   The tones in each channel, as in "1
// 3 - 2*0.7+4"

#include "core/base/attributes.h"

#include <math.h>
#include <ogg/ogg.h>
#include <opus/opus_multistream.h>
#include <opus/opus_projection.h>
#include <sndfile.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RATE_HZ = 48000, N_FRAMES = 14400, MAX_CHANNELS = 32, OPUS_FRAMES = 960 };

/** What is listened to is a whole number of periods of each tone, clear of both ends. */
enum { FIRST_HEARD = 4800, N_HEARD = 4800 };

#define AMPLITUDE 0.1

static double phase(int channel, int frame) {
  return 2 * USAT_PI * (200 + 70 * channel) * frame / RATE_HZ;
}

static float tone(int channel, int frame) {
  return (float)(AMPLITUDE * sin(phase(channel, frame)));
}

static void put(FILE* file, uint64_t value, int size, bool is_big) {
  for (int i = 0; i < size; ++i) {
    fputc((int)(value >> 8 * (is_big ? size - 1 - i : i) & 0xFF), file);
  }
}

static void put_samples(FILE* file, int n_channels, bool is_big) {
  for (int i = 0; i < N_FRAMES * n_channels; ++i) {
    put(file, (uint64_t)lrintf(32768 * tone(i % n_channels, i / n_channels)), 2, is_big);
  }
}

static void put_chunks(FILE* file, char** chunks, bool is_caf) {
  for (; *chunks; ++chunks) {
    char body[65536];
    FILE* const source = fopen(*chunks + 5, "rb");
    const size_t size = source ? fread(body, 1, sizeof body, source) : 0;
    fwrite(*chunks, 1, 4, file);
    put(file, size, is_caf ? 8 : 4, is_caf);
    fwrite(body, 1, size, file);
    put(file, 0, !is_caf && size % 2, false);
    if (source) {
      fclose(source);
    }
  }
}

static void make_caf(FILE* file, int n_channels, const char* tag, char** chunks) {
  fwrite("caff\0\1\0\0desc\0\0\0\0\0\0\0\x20\x40\xE7\x70\0\0\0\0\0lpcm", 1, 32, file);
  const int description[] = {0, 2 * n_channels, 1, n_channels, 16};
  for (size_t i = 0; i < USAT_COUNT(description); ++i) {
    put(file, description[i], 4, true);
  }
  if (*tag) {
    fputs("chan", file);
    put(file, 12, 8, true);
    put(file, strtoul(tag + 1, NULL, 10) << 16 | n_channels, 4, true);
    put(file, 0, 8, true);
  }
  put_chunks(file, chunks, true);
  fputs("data", file);
  put(file, 4 + 2 * N_FRAMES * n_channels, 8, true);
  put(file, 0, 4, true);
  put_samples(file, n_channels, true);
}

static void make_wave(FILE* file, int n_channels, const char* kind, char** chunks) {
  const bool is_large = !strcmp(kind, "bw64");
  const uint32_t size = 2 * N_FRAMES * n_channels;
  fputs(is_large ? "BW64\xFF\xFF\xFF\xFFWAVEds64" : "RIFF....WAVEJUNK", file);
  put(file, 28, 4, false);
  put(file, size + 96, 8, false);
  put(file, size, 8, false);
  put(file, N_FRAMES, 8, false);
  put(file, 0, 4, false);
  fputs("fmt ", file);
  const uint32_t fields[] = {40,
                             0xFFFE | n_channels << 16,
                             RATE_HZ,
                             2 * RATE_HZ * n_channels,
                             2 * n_channels | 16 << 16,
                             22 | 16 << 16,
                             strtoul(kind, NULL, 0),
                             1};
  for (size_t i = 0; i < USAT_COUNT(fields); ++i) {
    put(file, fields[i], 4, false);
  }
  fwrite(strcmp(kind, "amb") ? "\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71"
                             : "\x21\x07\xD3\x11\x86\x44\xC8\xC1\xCA\0\0\0",
         1, 12, file);
  fputs("data", file);
  put(file, is_large ? UINT32_MAX : size, 4, false);
  put_samples(file, n_channels, false);
  put_chunks(file, chunks, false);
  const long end = ftell(file);
  fseek(file, is_large ? 20 : 4, SEEK_SET);
  put(file, end - 8, 4, false);
}

static void put_page(FILE* file, ogg_stream_state* stream, ogg_packet packet) {
  ogg_stream_packetin(stream, &packet);
  for (ogg_page page; ogg_stream_flush(stream, &page);) {
    fwrite(page.header, 1, page.header_len, file);
    fwrite(page.body, 1, page.body_len, file);
  }
}

static void make_opus(FILE* file, int n_channels, int family) {
  unsigned char bytes[32768] = "OpusHead\1?\0\0\x80\xBB";
  int n_streams = 0;
  int n_pairs = 0;
  opus_int32 table_size = n_channels;
  opus_int32 gain = 0;
  OpusProjectionEncoder* projection = NULL;
  OpusMSEncoder* plain = NULL;
  if (family == 3) {
    projection = opus_projection_ambisonics_encoder_create(RATE_HZ, n_channels, family, &n_streams,
                                                           &n_pairs, OPUS_APPLICATION_AUDIO, NULL);
    opus_projection_encoder_ctl(projection, OPUS_SET_BITRATE(128000 * n_channels));
    opus_projection_encoder_ctl(projection, OPUS_PROJECTION_GET_DEMIXING_MATRIX_GAIN(&gain));
    opus_projection_encoder_ctl(projection, OPUS_PROJECTION_GET_DEMIXING_MATRIX_SIZE(&table_size));
    opus_projection_encoder_ctl(projection,
                                OPUS_PROJECTION_GET_DEMIXING_MATRIX(bytes + 21, table_size));
  } else {
    plain =
        opus_multistream_surround_encoder_create(RATE_HZ, n_channels, family, &n_streams, &n_pairs,
                                                 bytes + 21, OPUS_APPLICATION_AUDIO, NULL);
    opus_multistream_encoder_ctl(plain, OPUS_SET_BITRATE(128000 * n_channels));
  }
  bytes[9] = n_channels;
  memcpy(bytes + 16, (unsigned char[]){gain, gain >> 8, family, n_streams, n_pairs}, 5);
  ogg_stream_state stream;
  ogg_stream_init(&stream, 1);
  put_page(file, &stream, (ogg_packet){.packet = bytes, .bytes = 21 + table_size, .b_o_s = 1});
  put_page(file, &stream, (ogg_packet){.packet = (unsigned char[16]){"OpusTags"}, .bytes = 16});
  for (int end = OPUS_FRAMES; end <= N_FRAMES; end += OPUS_FRAMES) {
    float frames[OPUS_FRAMES * MAX_CHANNELS];
    for (int i = 0; i < OPUS_FRAMES * n_channels; ++i) {
      frames[i] = tone(i % n_channels, end - OPUS_FRAMES + i / n_channels);
    }
    const int size =
        plain ? opus_multistream_encode_float(plain, frames, OPUS_FRAMES, bytes, sizeof bytes)
              : opus_projection_encode_float(projection, frames, OPUS_FRAMES, bytes, sizeof bytes);
    put_page(
        file, &stream,
        (ogg_packet){.packet = bytes, .bytes = size, .e_o_s = end == N_FRAMES, .granulepos = end});
  }
  ogg_stream_clear(&stream);
  opus_multistream_encoder_destroy(plain);
  opus_projection_encoder_destroy(projection);
}

static int make(const char* path, int n_channels, const char* kind, char** chunks) {
  FILE* const file = n_channels > 0 && n_channels <= MAX_CHANNELS ? fopen(path, "wb") : NULL;
  if (!file) {
    return EXIT_FAILURE;
  }
  if (!strncmp(kind, "caf", 3)) {
    make_caf(file, n_channels, kind + 3, chunks);
  } else if (!strncmp(kind, "opus:", 5)) {
    make_opus(file, n_channels, (int)strtol(kind + 5, NULL, 10));
  } else {
    make_wave(file, n_channels, kind, chunks);
  }
  return fclose(file) ? EXIT_FAILURE : EXIT_SUCCESS;
}

/** In tenths, which lets a lossy codec pass. */
static long tenths_of(int source, const float* samples, int stride) {
  const double step = phase(source, 1);
  double last = 0.0;
  double before = 0.0;
  for (int frame = 0; frame < N_HEARD; ++frame) {
    const double next = samples[frame * stride] + 2 * cos(step) * last - before;
    before = last;
    last = next;
  }
  return lrint(10 * hypot(last - before * cos(step), before * sin(step)) * 2 / N_HEARD / AMPLITUDE);
}

static int hear(const char* path) {
  static float frames[(FIRST_HEARD + N_HEARD) * MAX_CHANNELS];
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  if (!file || info.channels > MAX_CHANNELS) {
    return EXIT_FAILURE;
  }
  sf_readf_float(file, frames, FIRST_HEARD + N_HEARD);
  for (int channel = 0; channel < info.channels; ++channel) {
    const char* joint = "";
    for (int source = 0; source < MAX_CHANNELS; ++source) {
      const long tenths =
          tenths_of(source, frames + FIRST_HEARD * info.channels + channel, info.channels);
      if (tenths) {
        printf("%s%d", joint, source + 1);
        joint = "+";
      }
      if (tenths && tenths != 10) {
        printf("*%ld.%ld", tenths / 10, tenths % 10);
      }
    }
    printf("%s%c", *joint ? "" : "-", channel + 1 < info.channels ? ' ' : '\n');
  }
  return sf_close(file);
}

int main(int argc, char** argv) {
  if (argc >= 5 && !strcmp(argv[1], "make")) {
    return make(argv[2], (int)strtol(argv[3], NULL, 10), argv[4], argv + 5);
  }
  return argc == 3 && !strcmp(argv[1], "hear") ? hear(argv[2]) : EXIT_FAILURE;
}
