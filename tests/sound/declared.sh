#!/usr/bin/env bash
# Every channel of a file reaches the speaker that the file declares for it.
# shellcheck source=tests/sound/common.sh
source "$(dirname "$0")/common.sh"

# Masks: partial ones, as from Nuendo, and those that no format of ours has.
tones make 916.wav 16 0x2d6ff
gives "1 2 3 4 9 10 5 6 7 8 11 12 15 16 13 14" --from 9.1.6 --to 9.1.6:itu 916.wav
has "$notes" "15 as Ltm, 16 as Rtm"
gives "1 2 3 4 9 10 5 6 7 8 11 12 15 16 13 14" --to 9.1.6:itu 916.wav
tones make 712.wav 10 0x63f
gives "1 2 3 4 5 6 7 8 9 10" --from 7.1.2 --to 7.1.2 712.wav
tones make 60.wav 6 0x137
gives "1 2 3 4 5 6" --to 6.0:itu 60.wav
same "$notes" ""
refuses "give --from 6.0, which it declares" usat render --from 7.1 --to mono 60.wav x.wav
tones make 21.wav 3 0xb
gives "1 2 - 3 - -" --to 5.1 21.wav
tones make wide.wav 8 0xff
printf 'azimuth,elevation,lfe\n30,0,0\n-30,0,0\n0,0,0\n0,0,1\n110,0,0\n-110,0,0\n15,0,0\n-15,0,0\n' >wide.csv
gives "1 2 3 4 5 6 7 8" --to wide.csv wide.wav
has "$notes" "8 speakers (L R C LFE Ls Rs Lsc Rsc)"
tones make extra.wav 8 0x3f
gives "1 2 3 4 5 6" --to 5.1 extra.wav
has "$notes" "left out: 7, 8; to play them, give --from 5.1.2 or 7.1"
tones make left.wav 1 0x1
gives "- - 1" --to lcr left.wav
tones make large.wav 2 bw64
gives "1 2" --to stereo large.wav

# What is given wins, with a note. What a preset merely holds does not.
tones make 71.wav 8 0x63f
tones make 51.wav 6 0x3f
convert 51.wav 51.ogg 51.opus 51.flac 51.aiff 51.m4a 51.ac3 51.mka 51.wv
gives "1 2 3 4 5 6 7 8" --from 7.1:itu --to 7.1:itu 71.wav
has "$notes" "declares 7.1 (L R C LFE Lrs Rrs Lss Rss) by its channel mask, but is played as 7.1:itu"
usat solve --from 7.1 --to 7.1 --save-preset saved.json >/dev/null
gives "1 2 3 4 7 8 5 6" --preset saved.json 71.wav
has "$notes" "the preset's order is ignored"
usat solve --from 5.1 --to 5.0 --save-preset saved.json >/dev/null
gives "1 2 3 5 6" --preset saved.json 51.ogg
gives "1 2 3 4 7 8 5 6" --preset saved.json --to 7.1 71.wav
has "$notes" "not as the preset's 5.1"
tones make first.amb 4 amb
gives "1*1.4 3 4 2" --preset ambix1-to-stereo --to ambix1 first.amb
gives "1 2 3 4" --from ambix1 --to ambix1 first.amb
has "$notes" "declares fuma1 (FuMa order 1)"
tones make quad.wav 4 0x33
gives "1 2 3 4" --preset ambix1-to-stereo --to ambix1 quad.wav
has "$notes" "declares quad"

# FLAC, Vorbis, Opus and AIFF. The lossy codecs filter the LFE, so only its place is checked.
for type in flac aiff; do
  gives "1 2 3 4 5 6" --to 5.1 "51.$type"
  same "$notes" ""
done
for type in ogg opus; do
  gives "1 2 3 5 6" --to 5.0 "51.$type"
done
convert quad.wav quad.ogg
gives "1 2 3 4" --to quad quad.ogg
has "$notes" "if it is B-format, give --from ambix1"
tones make 31.wav 4 0xf
convert 31.wav 31.flac 31.caf
gives "1 2 3 4 - -" --to 5.1 31.flac
gives "1 2 3 4 - -" --to 5.1 31.caf
tones make 61.wav 7 0x70f
convert 61.wav -q 8 61.ogg
gives "1 2 3 6 7 5" --from 6.1 --to 6.0:itu 61.ogg
for family in 2 3; do
  tones make scene.opus 4 "opus:$family"
  gives "1 2 3 4" --to ambix1 scene.opus
  same "$notes" ""
done
tones make scene.opus 16 opus:3
gives "$(echo {1..16})" --to ambix3 - < <(cat scene.opus)
tones make loose.opus 6 opus:255
refuses "does not declare their format" usat render --to 5.1 loose.opus x.wav
gives "1 2 3 4 5 6" --from 5.1 --to 5.1 loose.opus

# Core Audio: tags and descriptions, and the tag that ffmpeg writes without keeping to it.
tones make film.caf 6 caf:123
gives "1 3 2 6 4 5" --to 5.1 film.caf
gives "1 3 2 6 4 5" --from 5.1 --to 5.1 film.caf
tones make mpeg.caf 8 caf:128
gives "1 2 3 4 5 6 7 8" --to 7.1:itu mpeg.caf
convert 71.wav 71.caf 71.aiff -c:a pcm_f32le 71.w64
for type in caf aiff w64; do
  gives "1 2 3 4 5 6 7 8" --to 7.1 "71.$type"
done
blank="00000000 00000000 00000000 00000000"
hex "00000000 00000000 00000004 00000003 $blank 00000000 $blank 00000002 $blank" \
  "00000064 00000002 c1f00000 00000000 3f800000" >described
tones make described.caf 4 caf chan=described
gives "4 3 1" --to lcr described.caf

# Ambisonics of mixed order, by adaptor, and with a head-locked pair
tones make flat.amb 3 amb
gives "1 2 3 -" --to fuma1 flat.amb
gives "1 - 3 2" --to fuma1 --set pitch=90 flat.amb
tones make mixed.amb 6 amb
gives "1 2 3 4 - - - 5 6" --to fuma2 --save-preset mixed.json mixed.amb
holds '.absent_components == [5, 6, 7]' <mixed.json
refuses "give --from fuma2, which it declares" usat render --from fuma1 --to 5.1 mixed.amb x.wav
tones make bare.wav 4 0
# It exits with 1 when it has succeeded, and the matrix is what ambix-info shows.
ambix-interleave -X FuMa -o adapted.caf bare.wav >/dev/null 2>&1 || true
gives "$(ambix-info adapted.caf | awk '/^\t/ {
  for (i = 1; i <= NF; ++i) if ($i != 0) printf "%s%d%s", n++ ? " " : "", i, ($i > 1.1 ? "*1.4" : "")
}')" --from ambix1 --to ambix1 adapted.caf
gives "1 2 3 4" --from fuma1 --to fuma1 adapted.caf
tones make basic.caf 9 caf
gives "$(echo {1..9})" --to ambix2 basic.caf
has "$notes" "is taken as ambix2"
tones make six.wav 6 0
usat render --from ambix1 --to 5.1 --set yaw=90 bare.wav scene.wav
read -r left right others < <(tones hear scene.wav)
gives "$left+5 $right+6 $others" --from ambix1 --to 5.1 --set yaw=90 six.wav
has "$notes" "head-locked pair"
tones make paired.opus 6 opus:2
usat render --to 5.1 --set yaw=90 paired.opus out.wav
[[ $(tones hear out.wav) == *+5\ *+6\ * ]] || fail "the head-locked pair of an Opus file is lost"

# What we cannot decode is named, and the pipe that is advised works.
for case in m4a=MP4 ac3=AC-3 mka=Matroska wv=WavPack; do
  refuses "${case#*=}" usat render --to 5.0 "51.${case%=*}" x.wav
done
for name in "it's \$5.wv" take:1.wv 'a\\b\c.wv' -x.wv $'line\nfeed \xff.wv' "$(printf '%0240d' 0).wv"; do
  cp -- 51.wv "$name"
  rm out.wav
  advice=$(usat render --to 5.1 -- "$name" out.wav 2>&1 | grep -a 'layout: ' || true)
  bash -c "${advice#*layout: }" 2>/dev/null </dev/null
  same "$(tones hear out.wav)" "1 2 3 4 5 6"
done
refuses "FLAC cannot be piped" bash -c 'usat render --to stereo - x.wav < <(cat 51.flac)'
for type in caf w64 au; do
  gives "1 2 3 4 5 6" --from 5.1 --to 5.1 - < <(convert 51.wav -f "$type" -)
done

# Limits
for rate_hz in 7999 100000000; do
  sox -V1 -r "$rate_hz" -n rate.wav synth 10s sine 1000
  refuses "sample rate of $rate_hz Hz" usat render --to binaural rate.wav x.wav
done
echo >junk
mapfile -t chunks < <(yes JUNK=junk | head -n 4100)
tones make crowded.wav 2 0x3 "${chunks[@]}"
has "$(usat render --to stereo crowded.wav out.wav 2>&1)" "more metadata than usat reads"
