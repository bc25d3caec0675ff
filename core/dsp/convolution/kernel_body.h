// SPDX-License-Identifier: ISC

/**
 * The body of the kernels. The including file defines USAT_LANES. An FFT has a channel in each
 * lane, so that it needs no shuffles. Each stage splits z^2m - w^2 into z^m - w and z^m + w.
 */

#ifndef USAT_CORE_DSP_CONVOLUTION_KERNEL_BODY_H
#define USAT_CORE_DSP_CONVOLUTION_KERNEL_BODY_H

// However it is rounded, each kernel always works on whole blocks and so always alike.
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))

#include "core/dsp/convolution/kernels.h"
#include "core/dsp/kernels/vector.h"

#include <stdbool.h>

enum { N_VECTORS = USAT_PARTITION_FRAMES / USAT_LANES, TILE_VECTORS = 4 };

typedef struct {
  Lanes real;
  Lanes imaginary;
} Complex;

/** Put one half of a block from each of `rows` into a lane of its own. */
INLINE void gather(const float* const rows[USAT_LANES], size_t offset, Lanes* columns) {
  for (size_t start = 0; start < USAT_PARTITION_FRAMES; start += USAT_LANES) {
    Lanes tile[USAT_LANES];
    UNROLLED for (size_t lane = 0; lane < USAT_LANES; ++lane) {
      tile[lane] = load(rows[lane] + offset + start);
    }
    transpose(tile);
    UNROLLED for (size_t i = 0; i < USAT_LANES; ++i) {
      columns[start + i] = tile[i];
    }
  }
}

/** The reverse, for the first `n_blocks` lanes. */
INLINE void scatter(const Lanes* columns, UsatFftBlock* blocks, size_t offset, size_t n_blocks) {
  for (size_t start = 0; start < USAT_PARTITION_FRAMES; start += USAT_LANES) {
    Lanes tile[USAT_LANES];
    UNROLLED for (size_t i = 0; i < USAT_LANES; ++i) {
      tile[i] = columns[start + i];
    }
    transpose(tile);
    UNROLLED for (size_t lane = 0; lane < USAT_LANES; ++lane) {
      if (lane < n_blocks) {
        store((float*)&blocks[lane] + offset + start, tile[lane]);
      }
    }
  }
}

INLINE void butterfly(Complex* a, Complex* b, const UsatTwiddles* twiddles, size_t node) {
  const float cosine = twiddles->cosines[node];
  const float sine = twiddles->sines[node];
  const Complex sum = {a->real + cosine * b->real - sine * b->imaginary,
                       a->imaginary + cosine * b->imaginary + sine * b->real};
  *b = (Complex){2.0f * a->real - sum.real, 2.0f * a->imaginary - sum.imaginary};
  *a = sum;
}

/** Undoes butterfly(), but for a factor of two. */
INLINE void inverse_butterfly(Complex* a, Complex* b, const UsatTwiddles* twiddles, size_t node) {
  const float cosine = twiddles->cosines[node];
  const float sine = twiddles->sines[node];
  const Complex difference = {a->real - b->real, a->imaginary - b->imaginary};
  *a = (Complex){a->real + b->real, a->imaginary + b->imaginary};
  *b = (Complex){cosine * difference.real + sine * difference.imaginary,
                 cosine * difference.imaginary - sine * difference.real};
}

/** Two stages at once. `values` has the real parts, and then the imaginary ones. */
INLINE void run_stages(Lanes* values, const UsatTwiddles* twiddles, size_t n_nodes,
                       bool is_forward) {
  const size_t quarter = USAT_PARTITION_FRAMES / 4 / n_nodes;
  for (size_t node = n_nodes; node < 2 * n_nodes; ++node, values += 3 * quarter) {
    for (size_t i = 0; i < quarter; ++i, ++values) {
      Complex x[4];
      UNROLLED for (size_t j = 0; j < 4; ++j) {
        x[j] = (Complex){values[j * quarter], values[j * quarter + USAT_PARTITION_FRAMES]};
      }
      if (is_forward) {
        butterfly(&x[0], &x[2], twiddles, node);
        butterfly(&x[1], &x[3], twiddles, node);
        butterfly(&x[0], &x[1], twiddles, 2 * node);
        butterfly(&x[2], &x[3], twiddles, 2 * node + 1);
      } else {
        inverse_butterfly(&x[0], &x[1], twiddles, 2 * node);
        inverse_butterfly(&x[2], &x[3], twiddles, 2 * node + 1);
        inverse_butterfly(&x[0], &x[2], twiddles, node);
        inverse_butterfly(&x[1], &x[3], twiddles, node);
      }
      UNROLLED for (size_t j = 0; j < 4; ++j) {
        values[j * quarter] = x[j].real;
        values[j * quarter + USAT_PARTITION_FRAMES] = x[j].imaginary;
      }
    }
  }
}

static void forward(Lanes* restrict values, const UsatTwiddles* twiddles, UsatFftBlock* spectra,
                    size_t n_spectra) {
  run_stages(values, twiddles, 1, true);
  run_stages(values, twiddles, 4, true);
  run_stages(values, twiddles, 16, true);
  for (size_t offset = 0; offset <= USAT_PARTITION_FRAMES; offset += USAT_PARTITION_FRAMES) {
    scatter(values + offset, spectra, offset, n_spectra);
  }
}

/** Lanes beyond the last block repeat it. */
static void gather_blocks(const UsatFftBlock* blocks, uint32_t n_blocks, Lanes* values) {
  const float* rows[USAT_LANES];
  for (uint32_t lane = 0; lane < USAT_LANES; ++lane) {
    rows[lane] = (const float*)&blocks[usat_smaller(lane, n_blocks - 1)];
  }
  for (size_t offset = 0; offset <= USAT_PARTITION_FRAMES; offset += USAT_PARTITION_FRAMES) {
    gather(rows, offset, values + offset);
  }
}

static void fft(const UsatTwiddles* twiddles, UsatFftBlock* blocks, uint32_t n_blocks) {
  for (uint32_t first = 0; first < n_blocks; first += USAT_LANES) {
    Lanes values[2 * USAT_PARTITION_FRAMES];
    gather_blocks(blocks + first, n_blocks - first, values);
    forward(values, twiddles, blocks + first, n_blocks - first);
  }
}

static void inverse_fft(const UsatTwiddles* twiddles, UsatFftBlock* overlap) {
  Lanes values[2 * USAT_PARTITION_FRAMES];
  gather_blocks(overlap, USAT_N_PATHS, values);
  run_stages(values, twiddles, 16, false);
  run_stages(values, twiddles, 4, false);
  run_stages(values, twiddles, 1, false);
  scatter(values, overlap, 0, USAT_N_PATHS);
}

/** The samples that are `lag` into each vector, times the taps that much later. */
INLINE void add_lag(Lanes* sums, const float* samples, const float* taps, size_t lag) {
  UNROLLED for (size_t v = 0; v < N_VECTORS; ++v) {
    // Apart from the long sum, so that these products need not wait for it.
    Lanes sum = samples[lag] * load(taps + v * USAT_LANES - lag);
    UNROLLED for (size_t i = 1; i <= v; ++i) {
      sum += samples[i * USAT_LANES + lag] * load(taps + (v - i) * USAT_LANES - lag);
    }
    sums[v] += sum;
  }
}

static void convolve_direct(const UsatVoice* voices, uint32_t n_voices, uint32_t path,
                            float* sums) {
  Lanes vectors[N_VECTORS] = {{0}};
  for (const UsatVoice* voice = voices; voice < voices + n_voices; ++voice) {
    const float* const filter = (const float*)voice->filters[path];
    for (size_t lag = 0; filter && lag < USAT_LANES; ++lag) {
      add_lag(vectors, voice->samples, filter + USAT_PARTITION_FRAMES, lag);
    }
  }
  UNROLLED for (size_t v = 0; v < N_VECTORS; ++v) {
    store(sums + v * USAT_LANES, vectors[v]);
  }
}

typedef struct {
  const UsatFftBlock* spectrum;
  const UsatFftBlock* filter;
} Product;

INLINE void add_products(const Product* products, size_t n_products, size_t partition, size_t start,
                         UsatFftBlock* overlap) {
  Complex sums[TILE_VECTORS];
  UNROLLED for (size_t v = 0; v < TILE_VECTORS; ++v) {
    const size_t bin = start + v * USAT_LANES;
    sums[v] = (Complex){load(overlap->real + bin), load(overlap->imaginary + bin)};
  }
  for (const Product* product = products; product < products + n_products; ++product) {
    const UsatFftBlock* const filter = product->filter + partition;
    UNROLLED for (size_t v = 0; v < TILE_VECTORS; ++v) {
      const size_t bin = start + v * USAT_LANES;
      const Complex a = {load(product->spectrum->real + bin),
                         load(product->spectrum->imaginary + bin)};
      const Complex b = {load(filter->real + bin), load(filter->imaginary + bin)};
      sums[v].real = sums[v].real + a.real * b.real - a.imaginary * b.imaginary;
      sums[v].imaginary = sums[v].imaginary + a.real * b.imaginary + a.imaginary * b.real;
    }
  }
  UNROLLED for (size_t v = 0; v < TILE_VECTORS; ++v) {
    store(overlap->real + start + v * USAT_LANES, sums[v].real);
    store(overlap->imaginary + start + v * USAT_LANES, sums[v].imaginary);
  }
}

static void add_path(const UsatVoice* voices, const UsatFftBlock* spectra, uint32_t n_voices,
                     uint32_t path, UsatFftBlock* overlaps, uint32_t n_overlaps) {
  Product products[USAT_LANES];
  size_t n_products = 0;
  for (uint32_t i = 0; i < n_voices; ++i) {
    if (voices[i].filters[path]) {
      products[n_products++] = (Product){&spectra[i], voices[i].filters[path]};
    }
  }
  for (size_t i = 0; n_products && i < n_overlaps; ++i) {
    for (size_t start = 0; start < USAT_PARTITION_FRAMES; start += TILE_VECTORS * USAT_LANES) {
      add_products(products, n_products, i + 1, start, &overlaps[i * USAT_N_PATHS + path]);
    }
  }
}

static void overlap_add(const UsatTwiddles* twiddles, const UsatVoice* voices, uint32_t n_voices,
                        UsatFftBlock* overlaps, uint32_t n_overlaps) {
  for (uint32_t first = 0; first < n_voices; first += USAT_LANES) {
    const uint32_t n = usat_smaller(n_voices - first, USAT_LANES);
    const float* rows[USAT_LANES];
    for (uint32_t lane = 0; lane < USAT_LANES; ++lane) {
      rows[lane] = voices[first + usat_smaller(lane, n - 1)].samples;
    }
    Lanes values[2 * USAT_PARTITION_FRAMES];
    gather(rows, 0, values);
    for (size_t i = USAT_PARTITION_FRAMES; i < 2 * USAT_PARTITION_FRAMES; ++i) {
      values[i] = splat(0.0f);
    }
    UsatFftBlock spectra[USAT_LANES];
    forward(values, twiddles, spectra, n);
    for (uint32_t path = 0; path < USAT_N_PATHS; ++path) {
      add_path(voices + first, spectra, n, path, overlaps, n_overlaps);
    }
  }
}

#endif
