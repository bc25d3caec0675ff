#!/usr/bin/env bash
# What we write says what it holds, to other programs too; and stems, tags and dither.
# shellcheck source=tests/sound/common.sh
source "$(dirname "$0")/common.sh"

tones make 71.wav 8 0x63f
for type in caf aiff w64 rf64 flac; do
  usat render --to 7.1 71.wav "71.$type"
  same "$(probe "71.$type" stream=channel_layout)" 7.1
  usat render --to 7.1 "71.$type" back.wav
  cmp <(tail -c 230400 71.wav) <(tail -c 230400 back.wav)
done
usat render --to 7.0 71.wav out.flac 2>/dev/null
same "$(probe out.flac stream=channel_layout)" 7.0
usat render --to 5.1.2 71.wav out.flac
same "$(probe out.flac stream=channel_layout)" "8 channels (FL+FR+FC+LFE+BL+BR+TFL+TFR)"
has "$(usat render --to 7.1:itu 71.wav out.flac 2>&1)" "gets the mask 0"
has "$(grep -aio 'CHANNEL_MASK=0x0000' out.flac)" MASK
gives "1 2 3 4 5 6 7 8" --to 7.1 out.flac
for type in wav caf; do
  usat render --to 7.1:film 71.wav "film.$type"
  same "$(probe "film.$type" stream=channel_layout)" unknown
done

# Tags and the time reference
convert 71.wav -write_bext 1 -metadata time_reference=172800000 -metadata title='Süd <1>' \
  -metadata album=Reel -metadata originator=Desk tagged.wav
wanted=format_tags=time_reference,title,album
from=tagged.wav
for to in tagged.flac tagged.caf again.wav; do
  same "$(usat render --to 7.1 "$from" "$to" 2>&1)" ""
  same "$(probe "$to" "$wanted" | tr ' ' '\n' | sort | paste -sd ' ')" "172800000 <1> Reel Süd"
  from=$to
done
usat render --to stereo --set gain=-6 tagged.wav out.wav 2>/dev/null
same "$(probe out.wav format_tags=encoded_by,time_reference)" "Desk 172800000"
has "$(usat render --to 7.1 tagged.wav out.aiff 2>&1)" "no place for the tags time_reference, album"
hex 01000000 01000000 c0120000 64617461 00000000 00000000 c0120000 >cue
printf 'adtllabl\x0a\0\0\0\1\0\0\0Verse\0' >labels
printf 'INFOISMP\x0c\0\0\0%s\0' 01:00:00:00 >info
tones make marked.wav 2 0x3 'cue =cue' LIST=labels LIST=info
same "$(usat render --to lcr marked.wav out.wav 2>&1)" ""
same "$(probe out.wav chapter=start:chapter_tags=title:format_tags=timecode)" "4800 Verse 01:00:00:00"
has "$(usat render --to lcr marked.wav out.caf 2>&1)" "does not get the input's markers"

# Stems, in the order of a shell's wildcard
usat render --to 7.1 --stems tagged.wav mix.wav
same "$(echo mix.*)" "mix.C.wav mix.L.wav mix.LFE.wav mix.Lrs.wav mix.Lss.wav mix.R.wav mix.Rrs.wav mix.Rss.wav"
same "$(tones hear mix.Lss.wav) $(probe mix.Lss.wav format_tags=time_reference)" "7 172800000"
gives "1 2 3 4 5 6 7 8" --to 7.1 mix.*.wav
same "$notes" ""
gives "1 2 3 4 5 6 7 8" --from 7.1:film --to 7.1 mix.*.wav
sums=$(cksum mix.*)
refuses "mix.R.wav looks like one more stem" usat render --to 5.1 mix.L.wav mix.R.wav
refuses "mix.Rss.wav looks like one more stem" usat render --to 5.1 mix.*.wav
refuses "would replace the input, mix.L.wav" usat render --to stereo --stems mix.L.wav mix.R.wav mix.wav
same "$(cksum mix.*)" "$sums"
for pair in Lss=Ls Rss=Rs Lrs=Lsr Rrs=Rsr; do
  mv "mix.${pair%=*}.wav" "mix.${pair#*=}.wav"
done
gives "1 2 3 4 5 6 7 8" --to 7.1 mix.*.wav
for names in "cut_L_v2.wav cut_R_v2.wav" "cutL.wav cutR.wav" "01-Left.wav 02-Right.wav"; do
  cp mix.L.wav "${names% *}"
  cp mix.R.wav "${names#* }"
  gives "1 2" --to stereo "${names#* }" "${names% *}"
  refuses "one more stem" usat render --to stereo "${names% *}" "${names#* }"
done
cp mix.L.wav x.wav
cp mix.R.wav y.wav
usat render --to mono x.wav y.wav
rm x.wav
cp mix.L.wav mix.dialogue.wav
refuses "mix.dialogue.wav does not end in a speaker" usat render --to 7.1 mix.*.wav x.wav
cp mix.L.wav mix.FL.wav
refuses "name the same channel" usat render --to 7.1 mix.L.wav mix.FL.wav x.wav
refuses "so it is no stem" usat render --from stereo --to 7.1 71.wav tagged.wav x.wav
sox -V1 mix.R.wav -r 44100 slow.R.wav
refuses "resample one" usat render --to 7.1 mix.L.wav slow.R.wav x.wav
sox -V1 mix.R.wav short.R.wav trim 0 100s
gives "1 -" --to stereo mix.L.wav short.R.wav
has "$notes" "end in silence"

tones make this.wav 1 0x2
tones make that.wav 1 0x4
gives "- 1 1" --to lcr this.wav that.wav

tones make scene.wav 16 0
usat render --from ambix3 --to ambix3 --stems scene.wav scene.flac
gives "$(echo {1..16})" --to ambix3 scene.ACN*.flac
for acn in {0..15}; do
  mv "scene.ACN$acn.flac" "take_$((acn + 1)).flac"
done
refuses "does not declare their format" usat render --to ambix3 take_*.flac x.wav
gives "$(echo {1..16})" --from ambix3 --to ambix3 take_*.flac

# A tone of a fifth of a step vanishes without dither, and the unused channel is silent either way.
sox -V1 -r 48000 -n -e float quiet.wav synth 500s sine 1000 vol 6e-6
usat render --to lcr --bits 16 quiet.wav dithered.wav
usat render --to lcr --bits 16 --no-dither quiet.wav rounded.wav
channels dithered.wav | holds '(.[0] | max) == 0 and (.[2] | max * 32768 | round) == 1'
channels rounded.wav | holds 'flatten | max == 0'
