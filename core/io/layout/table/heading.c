// SPDX-License-Identifier: ISC

#include "core/io/layout/table/heading.h"

#include "core/io/layout/reader.h"
#include "core/io/text/import.h"

#include <stdlib.h>
#include <string.h>

/** The first row that matches decides. It needs one of `words`, and one of any `with`. */
static const struct {
  UsatColumnRole role;
  bool is_vague;
  const char* words;
  const char* with;
} vocabulary[] = {
    {USAT_COLUMN_NONE, false,
     "samples smp error tolerance deviation aim aiming orientation rotation coverage "
     "dispersion spread wall spl model serial comment comments remark remarks note notes",
     NULL},
    {USAT_COLUMN_DELAY, false, "delay delays verzogerung retard retardo ritardo", NULL},
    {USAT_COLUMN_NONE, false, "ms", NULL},
    {USAT_COLUMN_AZIMUTH, false,
     "azimuth azimuths azimut azimuthal azimute acimut azim azi azm az "
     "azimutwinkel horizontalwinkel",
     NULL},
    {USAT_COLUMN_ELEVATION, false,
     "elevation elevations elevacion elevazione elevacao elev ele elv "
     "elevationswinkel hohenwinkel vertikalwinkel",
     NULL},
    {USAT_COLUMN_COLATITUDE, false, "colatitude colat", NULL},
    {USAT_COLUMN_AZIMUTH, false, "horizontal horiz hor h", "angle winkel deg degrees"},
    {USAT_COLUMN_ELEVATION, false, "vertical vert ver v height hohe", "angle winkel deg degrees"},
    {USAT_COLUMN_GREEK, false, "theta phi zenith zenit inclination", NULL},
    {USAT_COLUMN_GREEK, false, "polar", "angle"},
    {USAT_COLUMN_X, false, "x xpos posx xcoord", NULL},
    {USAT_COLUMN_Y, false, "y ypos posy ycoord", NULL},
    {USAT_COLUMN_Z, false, "z zpos posz zcoord", NULL},
    {USAT_COLUMN_Z, true, "height hohe hauteur altura altezza h", NULL},
    {USAT_COLUMN_Z, true, "vertical", "distance dist"},
    {USAT_COLUMN_FLOOR_DISTANCE, false, "horizontal floor ground plan", "distance dist radius"},
    {USAT_COLUMN_DISTANCE, false,
     "distance distances dist dst radius radii abstand entfernung "
     "distanz distancia distanza rayon raggio radio afstand",
     NULL},
    {USAT_COLUMN_ELEVATION, false, "el", NULL},
    {USAT_COLUMN_ELEVATION, true, "tilt pitch altitude alt latitude lat site vertical", NULL},
    {USAT_COLUMN_AZIMUTH, true,
     "angle angles winkel angulo angolo bearing heading pan yaw longitude "
     "lon direction richtung horizontal",
     NULL},
    {USAT_COLUMN_DISTANCE, true, "r d rho range rad", NULL},
    {USAT_COLUMN_NONE, false, "invert inverted", "mount mounted mounting hung"},
    {USAT_COLUMN_INVERT, false, "invert inverted invertiert inverse inv", NULL},
    {USAT_COLUMN_INVERT, true, "polarity polaritat polarite polaridad phase", NULL},
    {USAT_COLUMN_TRIM, false, "trim", NULL},
    {USAT_COLUMN_GAIN, false, "gain", NULL},
    {USAT_COLUMN_IMAGINARY, false,
     "imaginary isimaginary imaginar imaginaire virtual dummy phantom", NULL},
    {USAT_COLUMN_REAL, false, "real", NULL},
    {USAT_COLUMN_LFE, false, "lfe islfe sub issub subwoofer", NULL},
    {USAT_COLUMN_MUTE, false, "mute muted", NULL},
    {USAT_COLUMN_SOLO, false, "solo", NULL},
    {USAT_COLUMN_TYPE, false, "type typ tipo kind role function", NULL},
    {USAT_COLUMN_LABEL, false, "label name nom nombre nome naam bezeichnung", NULL},
    {USAT_COLUMN_CHANNEL, false,
     "channel channels chan chn ch kanal kanaal canal canale voie output "
     "out ausgang sortie salida patch",
     NULL},
    {USAT_COLUMN_CHANNEL, true,
     "id index idx no nr num number nummer numero n speaker loudspeaker "
     "spkr spk ls lsp lautsprecher enceinte parleur altavoz",
     NULL},
    {USAT_COLUMN_LABEL, true, "description position location", NULL},
    {USAT_COLUMN_TYPE, true, "group layer ring", NULL},
};

int usat_axis_named(const char* word) {
  static const char* const names[USAT_N_ROOM_AXES][2] = {
      {"front forward forwards ahead vorne vorn avant", "back backward backwards rear hinten"},
      {"left leftward leftwards links gauche", "right rightward rightwards rechts droite"},
      {"up upward upwards height oben haut", "down downward downwards unten"},
  };
  for (int axis = 0; axis < USAT_N_ROOM_AXES; ++axis) {
    const int sign = usat_word_in(word, names[axis][0]) - usat_word_in(word, names[axis][1]);
    if (sign) {
      return sign * (axis + 1);
    }
  }
  return 0;
}

int usat_azimuth_sense(const UsatWords* words) {
  const size_t at = usat_words_find(words, "clockwise cw uhrzeigersinn horaire");
  if (usat_words_have(words, "ccw acw counterclockwise anticlockwise antihoraire")) {
    return USAT_AXIS_LEFT;
  }
  if (at == words->n) {
    return 0;
  }
  const int direction =
      usat_words_have(words, "counter anti gegen not") ? USAT_AXIS_LEFT : -USAT_AXIS_LEFT;
  const bool is_negated =
      usat_words_have(words, "negative") && !usat_words_have(words, "positive +");
  return is_negated ? -direction : direction;
}

/** The first sign that is named, or 0. It belongs to the first direction that is named. */
static int first_sign(const UsatWords* words) {
  const size_t plus = usat_words_find(words, "+ positive positiv positif plus");
  // Without a plus to answer it, "-" is only a dash.
  const size_t minus = usat_words_find(words, plus < words->n ? "- negative negativ minus"
                                                              : "negative negativ minus");
  if (plus != minus) {
    return plus < minus ? 1 : -1;
  }
  const size_t quarter = usat_words_find(words, "90");
  const size_t other_quarter = usat_words_find(words, "-90 270");
  return (quarter < other_quarter) - (other_quarter < quarter);
}

/** Find the direction of a column. `axis` is the one direction that counts, or 0 for any. */
static void find_direction(UsatHeading* heading, const UsatWords* words, int axis) {
  int first = 0;
  bool has_opposite = false;
  for (size_t i = 0; i < words->n; ++i) {
    const int direction = usat_axis_named(words->at[i]);
    has_opposite |= direction && direction == -first;
    first = !first && (!axis || abs(direction) == axis) ? direction : first;
  }
  const int sign = first_sign(words);
  heading->direction = sign ? sign * first : first;
  heading->is_sign_open = has_opposite && !sign;
}

static UsatMeasure find_unit(const UsatWords* words, const char* text, UsatColumnRole role) {
  UsatMeasure unit = {0};
  for (size_t i = 0; i < words->n; ++i) {
    const UsatMeasure named = usat_measure_named(words->at[i]);
    // "in" is a unit only at the end, and "rad" for a distance is "radius".
    const bool is_other_word = (!strcmp(words->at[i], "in") && i + 1 < words->n) ||
                               (!strcmp(words->at[i], "rad") && role == USAT_COLUMN_DISTANCE);
    unit = named.dimension && !is_other_word ? named : unit;
    // These are units only of a delay.
    if (role == USAT_COLUMN_DELAY && i + 1 == words->n &&
        usat_word_in(words->at[i], "s sec seconds us")) {
      unit = (UsatMeasure){USAT_TIME, *words->at[i] == 's' ? 1000 : 0.001};
    }
  }
  if (!unit.dimension && (strstr(text, "(\")") || strstr(text, "[\"]"))) {
    return usat_measure_named("in");
  }
  return unit;
}

void usat_heading_qualify(UsatHeading* heading, const char* text) {
  UsatWords words;
  usat_words_split(&words, text);
  if (!heading->unit.dimension) {
    heading->unit = find_unit(&words, text, heading->role);
  }
  if (heading->direction) {
    return;
  }
  if (heading->role == USAT_COLUMN_AZIMUTH || heading->role == USAT_COLUMN_GREEK) {
    find_direction(heading, &words, USAT_AXIS_LEFT);
    if (!heading->direction || heading->is_sign_open || usat_azimuth_sense(&words)) {
      heading->direction = usat_azimuth_sense(&words);
    }
  } else if (heading->role == USAT_COLUMN_ELEVATION) {
    find_direction(heading, &words, USAT_AXIS_UP);
    // A range such as "-90 to 90" has no bearing on the direction.
    const bool is_said = first_sign(&words) && !usat_words_have(&words, "-90");
    heading->direction = is_said ? heading->direction : 0;
  } else {
    find_direction(heading, &words, 0);
  }
}

UsatHeading usat_heading_parse(const char* text) {
  UsatWords words;
  usat_words_split(&words, text);
  for (size_t i = 0; i < USAT_COUNT(vocabulary); ++i) {
    if (usat_words_have(&words, vocabulary[i].words) &&
        (!vocabulary[i].with || usat_words_have(&words, vocabulary[i].with))) {
      UsatHeading heading = {.role = vocabulary[i].role, .is_vague = vocabulary[i].is_vague};
      usat_heading_qualify(&heading, text);
      return heading;
    }
  }
  if (!strcmp(text, "#")) {
    return (UsatHeading){.role = USAT_COLUMN_CHANNEL, .is_vague = true};
  }
  // An axis may go by its way alone, as in "Front (m)".
  UsatHeading heading = {.is_vague = true};
  usat_heading_qualify(&heading, text);
  heading.role = heading.direction ? (UsatColumnRole)(USAT_COLUMN_X + abs(heading.direction) - 1)
                                   : USAT_COLUMN_NONE;
  return heading;
}

/** By role. Theta and phi are no answer, since each has become another role by then. */
static const UsatImportAnswer roles[] = {{"Not used", "-"},
                                         {"Azimuth", "azimuth"},
                                         {"Elevation", "elevation"},
                                         {"Angle from overhead", "colatitude"},
                                         {"Distance", "distance"},
                                         {"Distance along the floor", "floor distance"},
                                         {"x", "x"},
                                         {"y", "y"},
                                         {"z, or height", "z"},
                                         {"Channel", "channel"},
                                         {"Label", "label"},
                                         {"Type of speaker", "type"},
                                         {"Trim in dB", "trim"},
                                         {"Gain", "gain"},
                                         {"Delay in ms", "delay"},
                                         {"Invert", "invert"},
                                         {"Subwoofer", "lfe"},
                                         {"Imaginary", "imaginary"},
                                         {"Real", "real"},
                                         {"Mute", "mute"},
                                         {"Solo", "solo"}};

_Static_assert(USAT_COUNT(roles) == USAT_COLUMN_GREEK, "each role has a name");

const UsatImportAnswer* usat_layout_role(size_t index) {
  return index < USAT_COUNT(roles) ? &roles[index] : NULL;
}

const char* usat_role_name(UsatColumnRole role) {
  return role < USAT_COUNT(roles) ? roles[role].value : "theta";
}

UsatDimension usat_role_dimension(UsatColumnRole role) {
  if (usat_role_is_position(role)) {
    return role < USAT_COLUMN_DISTANCE || role == USAT_COLUMN_GREEK ? USAT_ANGLE : USAT_LENGTH;
  }
  if (role == USAT_COLUMN_DELAY) {
    return USAT_TIME;
  }
  return role == USAT_COLUMN_TRIM || role == USAT_COLUMN_GAIN ? USAT_LEVEL : USAT_UNITLESS;
}
