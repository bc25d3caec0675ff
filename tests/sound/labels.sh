#!/usr/bin/env bash
# The rarer ways in which a file declares its channels, and stems that differ from each other.
# shellcheck source=tests/sound/common.sh
source "$(dirname "$0")/common.sh"

# labelled FILE DESCRIPTION...: a CAF file. Each channel has a label, or "100 FLAGS X Y Z", in hex.
labelled() {
  local description words
  {
    hex 00000000 00000000 "$(printf %08x $(($# - 1)))"
    for description in "${@:2}"; do
      read -ra words <<<"$description 0 0 0 0"
      hex "$(printf %08x "${words[@]:0:5}")"
    done
  } >layout
  tones make "$1" $(($# - 1)) caf chan=layout
}

# B-format as X, W, Z, Y; ACN backwards, in SN3D and in N3D.
labelled b.caf 201 200 203 202
gives "2*1.4 4 3 1" --to ambix1 b.caf
labelled sn3d.caf 0x2000{3,2,1,0}
gives "4 3 2 1" --to ambix1 sn3d.caf
labelled n3d.caf 0x3000{3,2,1,0}
gives "4 3*0.6 2*0.6 1*0.6" --to ambix1 n3d.caf

# A pair beside Ambisonics is head-locked.
labelled locked.caf 2 1 0x2000{0..3}
usat render --to stereo --set yaw=180 locked.caf out.wav 2>/dev/null
read -r left right < <(tones hear out.wav)
[[ +$left+ == *+2+* && +$right+ == *+1+* ]] || fail "the pair is heard as $left $right"

# Rt before Lt, and rectangular coordinates: right, front and up.
labelled total.caf 39 38
gives "2 1" --to stereo total.caf
half=0x3F000000 minus_half=0xBF000000 root=0x3F5DB3D7 one=0x3F800000
labelled placed.caf "100 1 $half $root" "100 1 0 $one" "100 1 $minus_half $root"
gives "3 1 2" --to lcr placed.caf

# The bits of a bitmap beyond those of a WAVE mask: 5.1 with the top middle pair.
hex 00010000 00A0003F 00000000 >layout
tones make bitmap.caf 8 caf chan=layout
gives "1 2 3 4 5 6 - - - - 7 8 - -" --to 7.1.6:itu bitmap.caf

tones make mid_side.caf 2 caf:104
gives "1+2 1+2" --to stereo mid_side.caf
gives "1*1.4" --to mono mid_side.caf

# An .amb file that has lost its GUID is still FuMa.
tones make plain.amb 4 0
gives "1*1.4 3 4 2" --to ambix1 plain.amb

# An ID3 tag before a FLAC stream does not hide its mask.
tones make 31.wav 4 0xf
convert 31.wav 31.flac
{ printf ID3 && hex 030000 00000102 && head -c 130 /dev/zero && cat 31.flac; } >tagged.flac
gives "1 2 3 4 - -" --to 5.1 tagged.flac

# The finest stem sets the resolution, and what is guessed about stems is said.
tones make pair.wav 2 0
sox pair.wav -t wavpcm -b 16 first.wav remix 1
sox pair.wav -t wavpcm -b 24 second.wav remix 2
gives "1 2" --from stereo --to stereo first.wav second.wav
same "$(soxi -b out.wav)" 24
has "$notes" "taken in the order given"
convert first.wav -write_bext 1 -metadata time_reference=48000 Mix_L.wav
convert second.wav -write_bext 1 -metadata time_reference=96000 Mix_R.wav
gives "1 2" --to stereo Mix_{L,R}.wav
has "$notes" "time references differ"
