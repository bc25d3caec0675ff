// SPDX-License-Identifier: ISC

#include "cli/sound/labels.h"

#include "core/base/number.h"

enum { MAX_LABEL_BYTES = 40, MAX_DIGITS = 3 };

/** Where a name's label may end: before what all names end in, and also before a number. */
enum { END_OF_NAME, BEFORE_NUMBERED_WORD, BEFORE_DIGITS, N_ENDS };

/** The part of a name in which it differs from the others. */
typedef struct {
  const char* text;
  size_t start;        ///< Of the word in which the names begin to differ
  size_t n_shared;     ///< The bytes before they do
  size_t digits;       ///< Where the digits before the first of `ends` start
  size_t ends[N_ENDS]; ///< 0 for one that does not apply
} Span;

static bool is_separator(char c) {
  return c && strchr("._- ()[]", c);
}

/** After a separator or a digit, or as in "FrontLeft". */
static bool starts_word(const char* text, size_t at) {
  const bool is_capital = text[at] >= 'A' && text[at] <= 'Z';
  return !at || is_separator(text[at - 1]) ||
         (is_capital &&
          (usat_is_digit(text[at - 1]) || (text[at - 1] >= 'a' && text[at - 1] <= 'z')));
}

static size_t before_separators(const char* text, size_t end) {
  while (end && is_separator(text[end - 1])) {
    --end;
  }
  return end;
}

/** Counts the bytes that all names share, at their starts or at their ends. */
static size_t count_shared(const Bytes* names, uint32_t n_names, bool from_end) {
  for (size_t count = 0;; ++count) {
    for (uint32_t i = 0; i < n_names; ++i) {
      if (count + 1 >= names[i].size ||
          names[i].data[from_end ? names[i].size - 1 - count : count] !=
              names[0].data[from_end ? names[0].size - 1 - count : count]) {
        return count;
      }
    }
  }
}

/** Cut off the whole words that all names end in. */
static void trim_shared_ends(Bytes* names, uint32_t n_names) {
  size_t n_back = count_shared(names, n_names, true);
  while (n_back && !is_separator((char)names[0].data[names[0].size - n_back])) {
    --n_back;
  }
  for (uint32_t i = 0; i < n_names; ++i) {
    names[i].size = before_separators((const char*)names[i].data, names[i].size - n_back);
  }
}

/** A number may be a word, as in "L_01" and "L_Tr1", or follow at once, as in "L01". */
static void find_spans(const Bytes* names, uint32_t n_names, Span* spans) {
  Bytes cuts[N_ENDS][USAT_MAX_CHANNELS] = {0};
  memcpy(cuts[END_OF_NAME], names, n_names * sizeof *names);
  trim_shared_ends(cuts[END_OF_NAME], n_names);
  const size_t n_shared = count_shared(names, n_names, false);
  bool end_in_digits = true;
  for (uint32_t i = 0; i < n_names; ++i) {
    Span span = {(const char*)names[i].data, n_shared, n_shared, cuts[END_OF_NAME][i].size, {0}};
    while (!starts_word(span.text, span.start)) {
      --span.start;
    }
    while (span.digits && usat_is_digit(span.text[span.digits - 1])) {
      --span.digits;
    }
    size_t word = span.digits;
    while (word && !is_separator(span.text[word - 1])) {
      --word;
    }
    end_in_digits &= span.digits < cuts[END_OF_NAME][i].size;
    cuts[BEFORE_NUMBERED_WORD][i] = (Bytes){names[i].data, word, false};
    cuts[BEFORE_DIGITS][i] = (Bytes){names[i].data, span.digits, false};
    spans[i] = span;
  }
  for (size_t end = END_OF_NAME; end < (end_in_digits ? N_ENDS : 1); ++end) {
    trim_shared_ends(cuts[end], n_names);
    for (uint32_t i = 0; i < n_names; ++i) {
      spans[i].ends[end] = cuts[end][i].size;
    }
  }
}

/** `words` has two spellings for each index. */
static bool find_word(const char* label, const char* const* words, size_t n_words, ChannelRole role,
                      Channel* channel) {
  for (uint32_t i = 0; i < n_words; ++i) {
    if (usat_same_word(label, words[i])) {
      *channel = (Channel){.role = role, .index = i / 2};
      return true;
    }
  }
  return false;
}

static bool read_label(const char* label, LabelKind kind, Channel* channel) {
  static const char* const mid_side[] = {"M", "Mid", "S", "Side"};
  static const char* const capsules[] = {"FLU", "LFU", "FRD", "RFD", "BLD", "LBD", "BRU", "RBU"};
  uint32_t acn = 0;
  if ((kind == LABELS_ACN && usat_acn_of_name(label, &acn)) ||
      (kind == LABELS_LETTERS && usat_acn_of_letter(label, &acn))) {
    *channel = (Channel){.role = ROLE_COMPONENT, .index = acn};
    return true;
  }
  return (kind == LABELS_SPEAKERS && channel_of_name(label, channel)) ||
         (kind == LABELS_MID_SIDE &&
          find_word(label, mid_side, USAT_COUNT(mid_side), ROLE_POSITION, channel)) ||
         (kind == LABELS_CAPSULES &&
          find_word(label, capsules, USAT_COUNT(capsules), ROLE_CAPSULE, channel));
}

/** Whether the word before `start` tells of a place too, as in "Bottom Rear Left". */
static bool is_qualified(const Span* span, size_t start) {
  const size_t end = before_separators(span->text, start);
  size_t word = end ? end - 1 : 0;
  while (!starts_word(span->text, word)) {
    --word;
  }
  char phrase[MAX_LABEL_BYTES];
  usat_snprintf(phrase, sizeof phrase, "%.*s left", (int)(end - word), span->text + word);
  return end && word >= span->start && usat_position_of_name(phrase) != USAT_NO_POSITION;
}

/** Read the longest label that ends at `end`. It may lack a separator, as in "MIXL". */
static bool find_label(const Span* span, size_t end, LabelKind kind, Label* label) {
  for (size_t start = span->start; start < end; ++start) {
    if (end - start >= MAX_LABEL_BYTES || is_separator(span->text[start]) ||
        (start != span->n_shared && !starts_word(span->text, start))) {
      continue;
    }
    char text[MAX_LABEL_BYTES] = "";
    memcpy(text, span->text + start, end - start);
    Channel channel;
    if (read_label(text, kind, &channel) && !is_qualified(span, start)) {
      label->channel = channel;
      label->start = start;
      label->is_downmix = end - start == 2 && strchr("tToO", text[1]);
      return true;
    }
  }
  return false;
}

/** Each order has its horizontal pair. Without that, L and R are a stereo mix beside B-format. */
static void find_stereo_letters(const Span* spans, Labels* labels) {
  UsatComponentSet present = {0};
  for (uint32_t i = 0; i < labels->n_names; ++i) {
    usat_component_set_add(&present, labels->at[i].channel.index);
  }
  for (uint32_t i = 0; i < labels->n_names; ++i) {
    Label* const label = &labels->at[i];
    const uint32_t degree = usat_harmonic_degree(label->channel.index);
    if (degree > 1 && !usat_component_set_has(present, degree * degree)) {
      label->channel = (Channel){0};
      channel_of_name((const char[]){spans[i].text[label->start], '\0'}, &label->channel);
    }
  }
}

/** Returns how many of the names have a label of a kind. */
static uint32_t read_labels(const Span* spans, LabelKind kind, Labels* labels) {
  uint32_t n_found = 0;
  bool has_w = false;
  for (uint32_t i = 0; i < labels->n_names; ++i) {
    const Span* const span = &spans[i];
    Label* const label = &labels->at[i];
    label->channel = (Channel){0};
    label->start = span->digits;
    for (size_t end = 0; end < N_ENDS && !label->channel.role; ++end) {
      n_found += find_label(span, span->ends[end], kind, label);
    }
    has_w |= label->channel.role == ROLE_COMPONENT && !label->channel.index;
  }
  // Without W, letters such as X and Y are no B-format.
  return kind == LABELS_LETTERS && !has_w ? 0 : n_found;
}

/** "M" and "S" each name a speaker, but together they are mid and side. */
static void hide_mid_side(Span* spans, Labels* labels) {
  const bool are_two = read_labels(spans, LABELS_MID_SIDE, labels) == 2;
  for (uint32_t i = 0; are_two && i < labels->n_names; ++i) {
    if (labels->at[i].channel.role && labels_find_repeat(labels, i) == labels->n_names) {
      spans[i].start = spans[i].ends[END_OF_NAME];
    }
  }
}

void labels_find(const Bytes* names, uint32_t n_names, Labels* labels) {
  *labels = (Labels){.n_names = n_names, .has_digits = true, .is_numbered = true};
  Span spans[USAT_MAX_CHANNELS];
  find_spans(names, n_names, spans);
  for (uint32_t i = 0; i < n_names; ++i) {
    const Span* const span = &spans[i];
    const size_t end = span->ends[END_OF_NAME];
    labels->is_numbered &= span->digits < end && end - span->digits <= MAX_DIGITS;
    for (size_t at = span->digits; at < end; ++at) {
      labels->at[i].number = 10 * labels->at[i].number + (uint32_t)(span->text[at] - '0');
    }
    bool has_digits = false;
    for (size_t at = span->start; at < end; ++at) {
      has_digits |= usat_is_digit(span->text[at]);
    }
    labels->has_digits &= has_digits;
  }
  labels->kind = LABELS_NONE;
  uint32_t most = n_names / 2;
  for (LabelKind kind = 0; kind < LABELS_NONE; ++kind) {
    const uint32_t n_found = read_labels(spans, kind, labels);
    if (n_found > most && (kind != LABELS_MID_SIDE || n_names == 2)) {
      most = n_found;
      labels->kind = kind;
    }
  }
  if (labels->kind == LABELS_SPEAKERS) {
    hide_mid_side(spans, labels);
  }
  read_labels(spans, labels->kind, labels);
  if (labels->kind == LABELS_LETTERS) {
    find_stereo_letters(spans, labels);
  }
}

uint32_t labels_find_repeat(const Labels* labels, uint32_t index) {
  const Channel* const own = &labels->at[index].channel;
  for (uint32_t i = 0; own->role && i < labels->n_names; ++i) {
    const Channel* const other = &labels->at[i].channel;
    if (i != index && labels->at[i].is_downmix <= labels->at[index].is_downmix &&
        other->role == own->role && other->index == own->index &&
        other->azimuth_deg == own->azimuth_deg && other->elevation_deg == own->elevation_deg) {
      return i;
    }
  }
  return labels->n_names;
}

bool labels_declare(const Labels* labels, bool is_meant, const char* origin,
                    Declaration* declaration) {
  Declaration named = {.origin = origin, .n_channels = labels->n_names};
  bool is_in_acn_order = is_meant;
  uint32_t last_acn = 0;
  for (uint32_t i = 0; i < labels->n_names; ++i) {
    if (labels_find_repeat(labels, i) == labels->n_names) {
      named.channels[i] = labels->at[i].channel;
    }
    if (named.channels[i].role == ROLE_COMPONENT) {
      is_in_acn_order &= named.channels[i].index >= last_acn;
      last_acn = named.channels[i].index;
    }
  }
  if (2 * declaration_count(&named, ROLE_UNKNOWN) >= named.n_channels) {
    return false;
  }
  const bool is_fuma = labels->kind == LABELS_LETTERS && !is_in_acn_order;
  named.convention = is_fuma ? USAT_CONVENTION_FUMA : USAT_CONVENTION_AMBIX;
  if (labels->kind == LABELS_MID_SIDE) {
    declare_mid_side(&named, named.channels[0].index);
  }
  declaration_reset(declaration, 0, NULL);
  *declaration = named;
  return true;
}
