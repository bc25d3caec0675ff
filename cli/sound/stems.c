// SPDX-License-Identifier: ISC

#include "cli/sound/stems.h"

#include "core/base/number.h"
#include "core/platform/path.h"

#include <stdlib.h>
#include <string.h>

#define SEPARATORS "._- ()[]"
#define DIGITS "0123456789"

typedef enum { LABEL_SPEAKER, LABEL_FUMA, LABEL_ACN, LABEL_NUMBER, N_LABEL_KINDS } LabelKind;

/** A set of files, and what their names have in common. */
typedef struct {
  const char* const* paths;
  uint32_t n_paths;
  size_t n_front; ///< Bytes at the start of each name that are no part of its label
  size_t n_back;  ///< The same before its extension
} Names;

typedef struct {
  const char* name; ///< The file's, without its folder
  size_t n_before;  ///< Bytes of the name before the label
  char label[USAT_LABEL_SIZE];
} StemName;

/** Where the extension starts, or the path ends. */
static const char* extension_of(const char* path) {
  const char* const dot = strrchr(usat_path_name(path), '.');
  return dot ? dot : path + strlen(path);
}

static size_t bare_length(const char* path) {
  return (size_t)(extension_of(path) - usat_path_name(path));
}

/** Counts the bytes that all names share, at their starts or before their extensions. */
static size_t count_common(const char* const* paths, uint32_t n_paths, bool from_end) {
  for (size_t count = 0;; ++count) {
    for (uint32_t i = 0; i < n_paths; ++i) {
      if (count == bare_length(paths[i]) ||
          (from_end ? *(extension_of(paths[i]) - 1 - count) != *(extension_of(paths[0]) - 1 - count)
                    : usat_path_name(paths[i])[count] != usat_path_name(paths[0])[count])) {
        return count;
      }
    }
  }
}

/** A label is the last word in which the names differ, as in "mix_L_v2". */
static Names names_of(const char* const* paths, uint32_t n_paths) {
  Names names = {paths, n_paths, 0, count_common(paths, n_paths, true)};
  while (names.n_back && !strchr(SEPARATORS, *(extension_of(paths[0]) - names.n_back))) {
    --names.n_back;
  }
  return names;
}

static StemName split(const Names* names, uint32_t index) {
  StemName stem = {.name = usat_path_name(names->paths[index])};
  size_t end = bare_length(names->paths[index]) - names->n_back;
  while (end && strchr(SEPARATORS, stem.name[end - 1])) {
    --end;
  }
  stem.n_before = end;
  while (stem.n_before > names->n_front && !strchr(SEPARATORS, stem.name[stem.n_before - 1])) {
    --stem.n_before;
  }
  usat_snprintf(stem.label, sizeof stem.label, "%.*s", (int)(end - stem.n_before),
                stem.name + stem.n_before);
  return stem;
}

static bool read_number(const char* digits, uint32_t* number) {
  *number = (uint32_t)strtoul(digits, NULL, 10);
  return *digits && strlen(digits) <= 3 && !digits[strspn(digits, DIGITS)];
}

/** Read a label as one of a kind. `index` is a Position, an ACN or the number. */
static bool read_label(const char* label, LabelKind kind, uint32_t* index) {
  char word[USAT_LABEL_SIZE];
  const size_t n_letters = strcspn(label, DIGITS);
  usat_snprintf(word, sizeof word, "%.*s", (int)n_letters, label);
  if (kind == LABEL_SPEAKER) {
    Position position = 0;
    const bool is_known = position_find(label, &position);
    *index = position;
    return is_known;
  }
  if (kind == LABEL_FUMA) {
    return fuma_letter_find(label[0], index) && !label[1];
  }
  const bool is_acn = usat_same_word(word, "acn");
  return read_number(label + n_letters, index) &&
         (kind == LABEL_ACN ? is_acn && *index < USAT_MAX_HARMONICS : !is_acn);
}

/** Returns how many of the names have labels of a kind. */
static uint32_t read_labels(const Names* names, LabelKind kind, uint32_t* indices) {
  uint32_t n_read = 0;
  for (uint32_t i = 0; i < names->n_paths; ++i) {
    n_read += read_label(split(names, i).label, kind, &indices[i]);
  }
  return n_read;
}

/** The kind that all labels have, or N_LABEL_KINDS. They may lack a separator, as in "mixL". */
static LabelKind find_kind(Names* names, uint32_t* indices) {
  const size_t fronts[] = {0, count_common(names->paths, names->n_paths, false)};
  for (size_t i = 0; i < USAT_COUNT(fronts); ++i) {
    names->n_front = fronts[i];
    for (LabelKind kind = 0; kind < N_LABEL_KINDS; ++kind) {
      if (read_labels(names, kind, indices) == names->n_paths) {
        return kind;
      }
    }
  }
  names->n_front = 0;
  return N_LABEL_KINDS;
}

bool stems_are_siblings(const char* a, const char* b) {
  const char* const paths[] = {a, b};
  Names names = names_of(paths, 2);
  uint32_t indices[2];
  const LabelKind kind = find_kind(&names, indices);
  const StemName first = split(&names, 0);
  if (kind == N_LABEL_KINDS || indices[0] == indices[1] ||
      strcmp(extension_of(a), extension_of(b)) != 0) {
    return false;
  }
  // Names such as "x" and "y", or "in1" and "out2", are too common to mean anything by themselves.
  if (kind == LABEL_FUMA && !first.n_before) {
    return first.label[0] < 'a';
  }
  // Speakers' names may come after track numbers, which differ.
  const size_t n_shared =
      first.n_before + (kind == LABEL_NUMBER ? strcspn(first.label, DIGITS) : 0);
  return count_common(paths, 2, false) >= n_shared ||
         (kind == LABEL_SPEAKER && strchr(DIGITS, first.name[0]));
}

static void sort_by_number(const char** paths, uint32_t* numbers, uint32_t n_paths) {
  for (uint32_t n_sorted = 1; n_sorted < n_paths; ++n_sorted) {
    const char* const path = paths[n_sorted];
    const uint32_t number = numbers[n_sorted];
    uint32_t i = n_sorted;
    for (; i && numbers[i - 1] > number; --i) {
      paths[i] = paths[i - 1];
      numbers[i] = numbers[i - 1];
    }
    paths[i] = path;
    numbers[i] = number;
  }
}

static UsatStatus refuse_repeats(const char* const* paths, const uint32_t* indices,
                                 uint32_t n_paths, UsatError* error) {
  for (uint32_t i = 0; i < n_paths; ++i) {
    for (uint32_t other = 0; other < i; ++other) {
      if (indices[other] == indices[i]) {
        return USAT_FAIL(error, USAT_ERROR_INVALID,
                         "%s and %s name the same channel; give one set of stems", paths[other],
                         paths[i]);
      }
    }
  }
  return USAT_OK;
}

/** A wildcard may catch one file too many, and its order is only that of the alphabet. */
static UsatStatus refuse_stray(const Names* names, UsatError* error) {
  uint32_t indices[USAT_MAX_CHANNELS];
  const bool are_most_labelled = 2 * read_labels(names, LABEL_SPEAKER, indices) > names->n_paths;
  for (uint32_t i = 0; are_most_labelled && i < names->n_paths; ++i) {
    if (!read_label(split(names, i).label, LABEL_SPEAKER, &indices[i])) {
      return USAT_FAIL(
          error, USAT_ERROR_INVALID,
          "the name of %s does not end in a speaker, as those of other stems do; leave "
          "it out, or give it a label from `usat formats`",
          names->paths[i]);
    }
  }
  return USAT_OK;
}

UsatStatus stems_declare(const char** paths, uint32_t n_paths, Declaration* declaration,
                         UsatError* error) {
  declaration_reset(declaration, n_paths, NULL);
  uint32_t indices[USAT_MAX_CHANNELS];
  Names names = names_of(paths, n_paths);
  const LabelKind kind = find_kind(&names, indices);
  if (kind == N_LABEL_KINDS) {
    return refuse_stray(&names, error);
  }
  declaration->origin = "names";
  if (kind == LABEL_NUMBER) {
    sort_by_number(paths, indices, n_paths);
  }
  for (uint32_t i = 0; kind != LABEL_NUMBER && i < n_paths; ++i) {
    declaration->channels[i] = (Channel){
        .role = kind == LABEL_SPEAKER ? ROLE_POSITION : ROLE_COMPONENT, .index = indices[i]};
  }
  // A name tells a component, but not its scaling.
  declaration->is_assumed = kind == LABEL_FUMA || kind == LABEL_ACN;
  declaration->convention = kind == LABEL_FUMA ? USAT_CONVENTION_FUMA : USAT_CONVENTION_AMBIX;
  return refuse_repeats(paths, indices, n_paths, error);
}

/** Whether all of a layout's labels are names of positions, and no two of the same one. */
static bool has_known_labels(const UsatFormat* format) {
  uint32_t seen = 0;
  for (uint32_t i = 0; i < format->layout.n_speakers; ++i) {
    Position position = 0;
    if (!position_find(format->layout.speakers[i].label, &position) || seen >> position & 1U) {
      return false;
    }
    seen |= 1U << position;
  }
  return format->layout.n_speakers == format->n_channels;
}

void stems_append_path(UsatText* text, const char* path, const UsatFormat* format,
                       uint32_t channel) {
  char label[USAT_LABEL_SIZE];
  if (format->kind == USAT_KIND_AMBISONICS && format->convention != USAT_CONVENTION_FUMA) {
    usat_snprintf(label, sizeof label, "ACN%u", channel - 1);
  } else if (format->kind == USAT_KIND_BINAURAL) {
    usat_snprintf(label, sizeof label, "%s", channel == 1 ? "L" : "R");
  } else if (format->kind == USAT_KIND_AMBISONICS || has_known_labels(format)) {
    usat_format_channel_label(format, channel, label);
  } else {
    usat_snprintf(label, sizeof label, "%0*u", format->n_channels < 100 ? 2 : 3, channel);
  }
  const char* const extension = extension_of(path);
  usat_text_printf(text, "%.*s.%s%s", (int)(extension - path), path, label,
                   *extension ? extension : ".wav");
}
