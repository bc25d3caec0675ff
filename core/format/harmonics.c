// SPDX-License-Identifier: ISC

#include "core/format/harmonics.h"

#include "core/base/utf8.h"

#include <stdlib.h>
#include <string.h>

// The Schmidt-normalised Legendre functions, less their factor cos^m(elevation), obey
//
//   Q(m, m) = rise * Q(m - 1, m - 1)
//   Q(n, m) = rise * z * Q(n - 1, m) - fall * Q(n - 2, m)
//
// and the missing factor comes with the azimuth terms, as (x + iy)^m. No angle is ever formed, so
// the poles need no special case.

void usat_harmonics_init(UsatHarmonics* harmonics, uint32_t order) {
  harmonics->order = order;
  for (uint32_t m = 0; m <= order; ++m) {
    harmonics->rise[m * m + 2 * m] = m < 2 ? 1.0 : sqrt((2.0 * m - 1.0) / (2.0 * m));
    for (uint32_t n = m + 1; n <= order; ++n) {
      const double scale = 1.0 / sqrt(n * n - m * m);
      harmonics->rise[n * n + n + m] = (2.0 * n - 1.0) * scale;
      harmonics->fall[n * n + n + m] = sqrt((n - 1) * (n - 1) - m * m) * scale;
    }
  }
}

void usat_harmonics_at(const UsatHarmonics* harmonics, UsatVector direction, float* values) {
  double cosine = 1.0;
  double sine = 0.0;
  double diagonal = 1.0;
  for (uint32_t m = 0; m <= harmonics->order; ++m) {
    diagonal *= harmonics->rise[m * m + 2 * m];
    double legendre = diagonal;
    double previous = 0.0;
    for (uint32_t n = m;;) {
      values[n * n + n - m] = (float)(legendre * sine);
      values[n * n + n + m] = (float)(legendre * cosine);
      if (++n > harmonics->order) {
        break;
      }
      const uint32_t acn = n * n + n + m;
      const double next =
          harmonics->rise[acn] * direction.z * legendre - harmonics->fall[acn] * previous;
      previous = legendre;
      legendre = next;
    }
    const double next_cosine = cosine * direction.x - sine * direction.y;
    sine = sine * direction.x + cosine * direction.y;
    cosine = next_cosine;
  }
}

uint32_t usat_harmonic_degree(uint32_t acn) {
  return (uint32_t)sqrt(acn);
}

bool usat_harmonic_is_odd(uint32_t acn, UsatMirror mirror) {
  const uint32_t degree = usat_harmonic_degree(acn);
  const uint32_t centre = degree * degree + degree;
  const bool is_sine = acn < centre;
  const uint32_t m = is_sine ? centre - acn : acn - centre;
  if (mirror == USAT_MIRROR_LEFT_RIGHT) {
    return is_sine;
  }
  return (mirror == USAT_MIRROR_UP_DOWN ? degree + m : m + is_sine) % 2;
}

void usat_weigh_for_max_re(UsatMatrix* decoder, uint32_t order) {
  // The weight of each degree is its Legendre polynomial at the longest possible energy vector.
  const double longest = cos(usat_radians(137.9) / (order + 1.51));
  float weights[USAT_MAX_HARMONICS] = {0};
  double legendre = 1.0;
  double previous = 0.0;
  double energy = 0.0;
  for (uint32_t n = 0, acn = 0; n <= order; ++n) {
    energy += (2 * n + 1) * legendre * legendre;
    for (; acn < usat_n_harmonics(n); ++acn) {
      weights[acn] = (float)((2 * n + 1) * legendre);
    }
    const double next = ((2 * n + 1) * longest * legendre - n * previous) / (n + 1);
    previous = legendre;
    legendre = next;
  }
  const float scale = (float)(1 / sqrt(energy));
  for (uint32_t row = 0; row < decoder->n_rows; ++row) {
    for (uint32_t acn = 0; acn < decoder->n_columns; ++acn) {
      usat_matrix_row(decoder, row)[acn] *= scale * weights[acn];
    }
  }
}

UsatComponent usat_component(UsatConvention convention, uint32_t index) {
  // W X Y Z, R S T U V, K L M N O P Q, with the squares of their scales.
  static const UsatComponent fuma[] = {
      {0, 1.0 / 2},  {3, 1.0},      {1, 1.0},      {2, 1.0},    {6, 1.0},        {7, 4.0 / 3},
      {5, 4.0 / 3},  {8, 4.0 / 3},  {4, 4.0 / 3},  {12, 1.0},   {13, 45.0 / 32}, {11, 45.0 / 32},
      {14, 9.0 / 5}, {10, 9.0 / 5}, {15, 8.0 / 5}, {9, 8.0 / 5}};
  if (convention == USAT_CONVENTION_FUMA) {
    return (UsatComponent){fuma[index].acn, sqrt(fuma[index].scale)};
  }
  const bool is_n3d = convention == USAT_CONVENTION_N3D;
  return (UsatComponent){index, is_n3d ? sqrt(2.0 * usat_harmonic_degree(index) + 1.0) : 1.0};
}

bool usat_acn_of_letter(const char* name, uint32_t* acn) {
  for (uint32_t i = 0; USAT_FUMA_LETTERS[i]; ++i) {
    if (usat_same_word(name, (const char[]){USAT_FUMA_LETTERS[i], '\0'})) {
      *acn = usat_component(USAT_CONVENTION_FUMA, i).acn;
      return true;
    }
  }
  return false;
}

bool usat_acn_of_name(const char* name, uint32_t* acn) {
  for (const char* letter = "acn"; *letter; ++letter) {
    if (usat_lower_case(*name++) != *letter) {
      return false;
    }
  }
  name += strspn(name, " _-");
  const size_t n_digits = strspn(name, "0123456789");
  const char* const rest = name + n_digits;
  const bool names_order = rest[0] == '-' && rest[1] && usat_same_word(rest + 2, "OA");
  *acn = (uint32_t)strtoul(name, NULL, 10);
  return n_digits && n_digits <= 3 && (!*rest || names_order) && *acn < USAT_MAX_HARMONICS;
}
