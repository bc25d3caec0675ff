// SPDX-License-Identifier: ISC

// Core Audio's channel layouts: by tag, by bitmap or by descriptions (CoreAudioBaseTypes.h).

#include "cli/sound/core_audio.h"
#include "cli/sound/header/parsers.h"

enum { FIRST_TAG = CAF_LAYOUT_MONO };

#define TAG(number) [(number)-FIRST_TAG]

// clang-format off
/** The channels of each tag, as words for declare_speakers(). */
static const char* const tags[] = {
  TAG(100) = "C", TAG(101) = "L R", TAG(102) = "L R", TAG(103) = "L R",
  TAG(104) = "L R", TAG(105) = "L R", TAG(106) = "L R",
  TAG(108) = "L R Ls Rs",
  TAG(109) = "L R Ls Rs C",
  TAG(110) = "L R Ls Rs C Cs",
  TAG(111) = "L R Lrs Rrs C Cs Lss Rss",
  TAG(112) = "45/0 -45/0 135/0 -135/0 45/45 -45/45 135/45 -135/45",
  TAG(113) = "L R C", TAG(114) = "C L R",
  TAG(115) = "L R C Cs", TAG(116) = "C L R Cs",
  TAG(117) = "L R C Ls Rs", TAG(118) = "L R Ls Rs C",
  TAG(119) = "L C R Ls Rs", TAG(120) = "C L R Ls Rs",
  TAG(121) = "L R C LFE Ls Rs", TAG(122) = "L R Ls Rs C LFE",
  TAG(123) = "L C R Ls Rs LFE", TAG(124) = "C L R Ls Rs LFE",
  TAG(125) = "L R C LFE Ls Rs Cs",
  TAG(126) = "L R C LFE Ls Rs Lc Rc", TAG(127) = "C Lc Rc L R Ls Rs LFE",
  TAG(128) = "L R C LFE Ls Rs Lrs Rrs", TAG(129) = "L R Ls Rs C LFE Lc Rc",
  TAG(130) = "L R C LFE Ls Rs - -",
  TAG(131) = "L R Cs", TAG(132) = "L R Ls Rs",
  TAG(133) = "L R LFE", TAG(134) = "L R LFE Cs",
  TAG(135) = "L R LFE Ls Rs", TAG(136) = "L R C LFE",
  TAG(137) = "L R C LFE Cs", TAG(138) = "L R Ls Rs LFE",
  TAG(139) = "L R Ls Rs C Cs", TAG(140) = "L R Ls Rs C Lrs Rrs",
  TAG(141) = "C L R Ls Rs Cs", TAG(142) = "C L R Ls Rs Cs LFE",
  TAG(143) = "C L R Ls Rs Lrs Rrs", TAG(144) = "C L R Ls Rs Lrs Rrs Cs",
  TAG(145) = "L R C Ctf Lss Rss Ls Rs Ltf Rtf Lw Rw Cs Cs LFE LFE2",
  TAG(146) = "L R C Ctf Lss Rss Ls Rs Ltf Rtf Lw Rw Cs Cs LFE LFE2 Lc Rc - - -",
  TAG(148) = "L R Ls Rs C Lc Rc",
  TAG(149) = "C LFE", TAG(150) = "L C R",
  TAG(151) = "L C R Cs", TAG(152) = "L C R LFE",
  TAG(153) = "L R Cs LFE", TAG(154) = "L C R Cs LFE",
  TAG(155) = "L C R Ls Rs Cs", TAG(156) = "L C R Ls Rs Lrs Rrs",
  TAG(157) = "L C R Ls Rs LFE Cs", TAG(158) = "L C R Ls Rs LFE Ts",
  TAG(159) = "L C R Ls Rs LFE Ctf", TAG(160) = "L C R Ls Rs LFE Lrs Rrs",
  TAG(161) = "L C R Ls Rs LFE Lc Rc", TAG(162) = "L C R Ls Rs LFE Lss Rss",
  TAG(163) = "L C R Ls Rs LFE Lw Rw", TAG(164) = "L C R Ls Rs LFE Ltf Rtf",
  TAG(165) = "L C R Ls Rs LFE Cs Ts", TAG(166) = "L C R Ls Rs LFE Cs Ctf",
  TAG(167) = "L C R Ls Rs LFE Ts Ctf",
  TAG(168) = "C L R LFE", TAG(169) = "C L R Cs LFE",
  TAG(170) = "Lc Rc L R Ls Rs", TAG(171) = "C L R Lrs Rrs Ts",
  TAG(172) = "C Cs L R Lrs Rrs", TAG(173) = "Lc Rc L R Ls Rs LFE",
  TAG(174) = "C L R Lrs Rrs Ts LFE", TAG(175) = "C Cs L R Lrs Rrs LFE",
  TAG(176) = "Lc C Rc L R Ls Rs", TAG(177) = "Lc C Rc L R Ls Rs LFE",
  TAG(178) = "Lc Rc L R Ls Rs Lrs Rrs", TAG(179) = "Lc C Rc L R Ls Cs Rs",
  TAG(180) = "Lc Rc L R Ls Rs Lrs Rrs LFE", TAG(181) = "Lc C Rc L R Ls Cs Rs LFE",
  TAG(182) = "C L R Ls Rs LFE Cs",
  TAG(183) = "C L R Ls Rs Lrs Rrs LFE", TAG(184) = "C L R Ls Rs LFE Ltf Rtf",
  TAG(185) = "L R Lrs Rrs", TAG(186) = "L R C Lrs Rrs",
  TAG(187) = "L R C LFE Lrs Rrs", TAG(188) = "L R C LFE Cs Ls Rs",
  TAG(189) = "L R C LFE Lrs Rrs Ls Rs",
  TAG(192) = "L R C LFE Ls Rs Lrs Rrs Ltf Rtf Ltr Rtr",
  TAG(193) = "L R C LFE Ls Rs Lrs Rrs Lw Rw Ltf Rtf Ltm Rtm Ltr Rtr",
  TAG(194) = "L R C LFE Ls Rs Ltm Rtm",
  TAG(195) = "L R C LFE Ls Rs Ltf Rtf Ltr Rtr",
  TAG(196) = "L R C LFE Ls Rs Lrs Rrs Ltm Rtm",
  TAG(197) = "L R Cs C", TAG(198) = "L R Ls Rs Cs C",
  TAG(199) = "L R Ls Rs Cs C LFE", TAG(200) = "L C R Ls Cs Rs LFE",
  TAG(201) = "L R Ls Rs Lrs Rrs C LFE",
  TAG(202) = "L R Lrs Rrs Ls Rs C LFE Ltf Rtf Ltr Rtr",
  TAG(203) = "L R Lrs Rrs Ls Rs C LFE Ltf Rtf Ltm Rtm Ltr Rtr",
  TAG(204) = "FL FR FC LFE BL BR FLC FRC BC LFE2 SL SR TFL TFR TFC TC TBL TBR TSL TSR TBC BFC BFL BFR",
  TAG(205) = "L R C LFE Ls Rs Ltf Rtf",
  TAG(206) = "L R C LFE Lrs Rrs LFE2 Lss Rss Ltf Rtf Ctr",
  TAG(207) = "L R C LFE Ls Rs Ltf Rtf Ltr Rtr",
  TAG(208) = "L R C LFE Ls Rs Ltf Rtf Ctf Ltr Rtr Ts",
  TAG(209) = "L R C LFE 110/0 -110/0 150/0 -150/0 Ltf Rtf Ctf Ltr Rtr Ts",
  TAG(210) = "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr",
  TAG(211) = "L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr Lsc Rsc",
  TAG(212) = "L C R Lrs Rrs", TAG(213) = "L C R Lrs Rrs LFE",
  TAG(214) = "L C R Ls Rs Cs LFE", TAG(215) = "L C R Ls Rs Lrs Rrs LFE",
  TAG(216) = "L R Lrs Rrs C", TAG(217) = "L R Lrs Rrs C LFE",
  TAG(218) = "L R Ls Rs C Cs LFE", TAG(219) = "L R Lrs Rrs Ls Rs C LFE",
};

/** The bits of a bitmap beyond a mask's. From 29 on they are ffmpeg's, whose bit 32 is cut off. */
static const struct {
  uint32_t bit;
  UsatPosition position;
} high_bits[] = {
  {21, USAT_POSITION_TSL}, {23, USAT_POSITION_TSR}, {24, USAT_POSITION_TBL}, {25, USAT_POSITION_TBC},
  {26, USAT_POSITION_TBR}, {29, USAT_POSITION_FL}, {30, USAT_POSITION_FR}, {31, USAT_POSITION_WL}, {31, USAT_POSITION_WR},
};
// clang-format on

/** A matrix-encoded downmix, which counts only where it is all that there is. */
enum { CAF_LABEL_LEFT_TOTAL = 38, CAF_LABEL_RIGHT_TOTAL = 39 };

static void read_bitmap(Declaration* declaration, uint32_t bitmap) {
  declare_mask(declaration, bitmap);
  uint32_t channel = declaration_count(declaration, ROLE_POSITION);
  for (size_t i = 0; i < USAT_COUNT(high_bits) && channel < declaration->n_channels; ++i) {
    if (bitmap >> high_bits[i].bit & 1U) {
      declaration->channels[channel++] =
          (Channel){.role = ROLE_POSITION, .index = high_bits[i].position};
    }
  }
}

static Channel channel_of_label(uint32_t label, uint32_t n_channels) {
  const UsatPosition position = usat_position_of_caf_label(label);
  if (position != USAT_NO_POSITION) {
    return (Channel){.role = ROLE_POSITION, .index = position};
  }
  const bool is_total = label == CAF_LABEL_LEFT_TOTAL || label == CAF_LABEL_RIGHT_TOTAL;
  if (is_total && n_channels == 2) {
    return (Channel){.role = ROLE_POSITION, .index = label - CAF_LABEL_LEFT_TOTAL};
  }
  return (Channel){.role = is_total || label == CAF_LABEL_UNUSED ? ROLE_UNUSED : ROLE_UNKNOWN};
}

static void read_description(Declaration* declaration, uint32_t channel, Bytes description) {
  const uint32_t label = bytes_big(&description, 4);
  const uint32_t flags = bytes_big(&description, 4);
  double coordinates[3];
  for (size_t i = 0; i < USAT_COUNT(coordinates); ++i) {
    coordinates[i] = bytes_float(&description, BYTES_BIG_ENDIAN);
  }
  const uint32_t family = label & 0xFFFF0000U;
  if (label == CAF_LABEL_COORDINATES && flags & COORDINATES_SPHERICAL) {
    declare_direction(declaration, channel, -coordinates[0], coordinates[1]);
  } else if (label == CAF_LABEL_COORDINATES && flags & COORDINATES_RECTANGULAR) {
    const UsatVector vector = {coordinates[1], -coordinates[0], coordinates[2]};
    declare_direction(declaration, channel, usat_azimuth_deg(vector), usat_elevation_deg(vector));
  } else if (label >= CAF_LABEL_W && label < CAF_LABEL_W + 4) {
    declare_component(declaration, channel, USAT_CONVENTION_FUMA,
                      usat_component(USAT_CONVENTION_FUMA, label - CAF_LABEL_W).acn);
  } else if (family == CAF_LABEL_ACN_SN3D || family == CAF_LABEL_ACN_N3D) {
    declare_component(declaration, channel,
                      family == CAF_LABEL_ACN_N3D ? USAT_CONVENTION_N3D : USAT_CONVENTION_AMBIX,
                      label - family);
  } else if (!description.is_short) {
    declaration->channels[channel] = channel_of_label(label, declaration->n_channels);
    declaration->is_binaural |= label == CAF_LABEL_LEFT_EAR;
  }
}

static void read_tag(Declaration* declaration, uint32_t tag) {
  if (tag == CAF_LAYOUT_ACN_SN3D || tag == CAF_LAYOUT_ACN_N3D) {
    declare_ambisonics(declaration,
                       tag == CAF_LAYOUT_ACN_N3D ? USAT_CONVENTION_N3D : USAT_CONVENTION_AMBIX,
                       declaration->n_channels);
  } else if (tag == CAF_LAYOUT_B_FORMAT) {
    declare_fuma(declaration);
  } else if (tag - FIRST_TAG < USAT_COUNT(tags) && tags[tag - FIRST_TAG] &&
             declare_speakers(declaration, tags[tag - FIRST_TAG])) {
    declaration->is_binaural = tag == CAF_LAYOUT_BINAURAL;
    if (tag == CAF_LAYOUT_MID_SIDE) {
      declare_mid_side(declaration, 0);
    }
  }
}

void core_audio_layout_parse(Bytes layout, uint32_t n_channels, bool is_by_ffmpeg, Header* header) {
  enum { DESCRIPTION_SIZE = 20, MASK_7_1 = 0x63F, MASK_7_1_WIDE = 0x6CF };
  Declaration* const declaration = &header->declaration;
  declaration_reset(declaration, n_channels, "channel layout");
  const uint32_t tag = bytes_big(&layout, 4) >> 16U;
  const uint32_t bitmap = bytes_big(&layout, 4);
  const uint32_t n_descriptions = bytes_big(&layout, 4);
  if (tag == CAF_LAYOUT_DESCRIPTIONS) {
    for (uint32_t i = 0; i < n_descriptions && i < declaration->n_channels; ++i) {
      read_description(declaration, i, bytes_take(&layout, DESCRIPTION_SIZE));
    }
    declaration_find_head_locked(declaration);
  } else if (tag == CAF_LAYOUT_BITMAP) {
    read_bitmap(declaration, bitmap);
  } else if (is_by_ffmpeg && (tag == CAF_LAYOUT_MPEG_7_1_A || tag == CAF_LAYOUT_MPEG_7_1_C)) {
    declare_mask(declaration, tag == CAF_LAYOUT_MPEG_7_1_C ? MASK_7_1 : MASK_7_1_WIDE);
    header->remark = "was written by ffmpeg, which keeps WAVE order whatever its layout tag says, "
                     "so it is read in WAVE order";
  } else {
    read_tag(declaration, tag);
  }
}
