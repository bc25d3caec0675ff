// SPDX-License-Identifier: ISC

#include "cli/sound/stems.h"

#include "cli/sound/labels.h"
#include "core/base/number.h"
#include "core/platform/path.h"

/** Where the extension starts, or the path ends. */
static const char* extension_of(const char* path) {
  const char* const dot = strrchr(usat_path_name(path), '.');
  return dot ? dot : path + strlen(path);
}

/** A file's name, without its folder and its extension. */
static Bytes bare_name(const char* path) {
  const char* const name = usat_path_name(path);
  return (Bytes){(const uint8_t*)name, (size_t)(extension_of(path) - name), false};
}

static void find_labels(const char* const* paths, uint32_t n_paths, Labels* labels) {
  Bytes names[USAT_MAX_CHANNELS] = {0};
  for (uint32_t i = 0; i < n_paths; ++i) {
    names[i] = bare_name(paths[i]);
  }
  labels_find(names, n_paths, labels);
}

bool stems_are_siblings(const char* a, const char* b) {
  Labels labels;
  find_labels((const char*[]){a, b}, 2, &labels);
  const Label* const first = &labels.at[0];
  const bool is_labelled = labels.kind != LABELS_NONE && labels_find_repeat(&labels, 0) == 2;
  if (strcmp(extension_of(a), extension_of(b)) != 0 ||
      !(is_labelled || (labels.is_numbered && first->number != labels.at[1].number))) {
    return false;
  }
  // Names such as "w" and "x", or "in1" and "out2", are too common to mean anything by themselves.
  if (labels.kind == LABELS_LETTERS && !first->start) {
    return *usat_path_name(a) < 'a';
  }
  // Labels may come after track numbers, which differ.
  return !strncmp(usat_path_name(a), usat_path_name(b), first->start) ||
         (is_labelled && labels.has_digits);
}

/** A wildcard may catch one file too many, and its order is only that of the alphabet. */
static UsatStatus check_labels(const char* const* paths, const Labels* labels, UsatError* error) {
  const bool goes_by_number = labels->is_numbered && labels->kind != LABELS_ACN;
  for (uint32_t i = 0; i < labels->n_names; ++i) {
    uint32_t twin = labels_find_repeat(labels, i);
    if (goes_by_number) {
      for (twin = i + 1;
           twin < labels->n_names && labels->at[twin].number != labels->at[i].number;) {
        ++twin;
      }
    }
    if (twin < labels->n_names) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "%s and %s name the same channel; give one set of stems", paths[i],
                       paths[twin]);
    }
    if (!goes_by_number && labels->kind != LABELS_NONE && !labels->at[i].channel.role) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "the name of %s does not end in a %s, as those of other stems do; leave it "
                       "out, or give it a label from `usat formats`",
                       paths[i], labels->kind == LABELS_SPEAKERS ? "speaker" : "channel");
    }
  }
  return USAT_OK;
}

/** Capsules go into their usual order, and other stems into that of their numbers. */
static void sort_stems(const char** paths, Labels* labels) {
  const bool are_capsules = labels->kind == LABELS_CAPSULES;
  for (uint32_t n_sorted = 1; n_sorted < labels->n_names; ++n_sorted) {
    const char* const path = paths[n_sorted];
    const Label label = labels->at[n_sorted];
    uint32_t i = n_sorted;
    for (; i && (are_capsules ? labels->at[i - 1].channel.index > label.channel.index
                              : labels->is_numbered && labels->at[i - 1].number > label.number);
         --i) {
      paths[i] = paths[i - 1];
      labels->at[i] = labels->at[i - 1];
    }
    paths[i] = path;
    labels->at[i] = label;
  }
}

UsatStatus stems_declare(const char** paths, uint32_t n_paths, Declaration* declaration,
                         UsatError* error) {
  Labels labels;
  find_labels(paths, n_paths, &labels);
  sort_stems(paths, &labels);
  declaration_reset(declaration, n_paths, labels.is_numbered ? "names" : NULL);
  labels_declare(&labels, labels.has_digits, "names", declaration);
  // A name tells a component, but not its scaling.
  declaration->is_assumed = declaration_count(declaration, ROLE_COMPONENT);
  // Labels that tell all outrank numbers, even such as repeat.
  return declaration_count(declaration, ROLE_UNKNOWN) ? check_labels(paths, &labels, error)
                                                      : USAT_OK;
}

/** Whether all of a layout's labels are names of positions, and no two of the same one. */
static bool has_known_labels(const UsatFormat* format) {
  UsatPositionSet seen = 0;
  for (uint32_t i = 0; i < format->layout.n_speakers; ++i) {
    const UsatPosition position = usat_position_of_name(format->layout.speakers[i].label);
    if (position == USAT_NO_POSITION || seen >> position & 1U) {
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
