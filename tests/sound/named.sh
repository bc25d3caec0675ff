#!/usr/bin/env bash
# The names of stems and of tracks say which channel each is, and outrank numbers and masks.
# shellcheck source=tests/sound/common.sh
source "$(dirname "$0")/common.sh"

tones make source.wav 12 0
usat render --from 7.1.4 --to 7.1.4:itu --stems source.wav tone.wav 2>/dev/null
sources=(tone.{L,R,C,LFE,Lss,Rss,Lrs,Rrs,Ltf,Rtf,Ltr,Rtr}.wav)

# stems NAME...: the folder "set" has these files, with the tones 1, 2, 3 and so on.
stems() {
  local name i=0
  rm -rf set
  mkdir set
  for name; do
    cp "${sources[i++]}" "set/$name.wav"
  done
}

# names FORMAT NAME...: stems of these names are that format's channels in ITU order.
names() {
  stems "${@:2}"
  gives "$(seq -s ' ' $(($# - 1)))" --to "$1:itu" set/*
  same "$notes" ""
  gives "$(seq -s ' ' $(($# - 1)))" --from "$1" --to "$1:itu" set/*
  same "$notes" ""
}

names 5.1 Mix_{L_01,R_03,C_02,LFE_06,Ls_04,Rs_05}
names 5.1 "Mix "{L1,R3,C2,LFE6,Ls4,Rs5}
names 5.1 Mix-{L-ch1,R-ch3,C-ch2,LFE-ch6,Ls-ch4,Rs-ch5}-v2
names 5.1 Mix_{L_48k_1,R_48k_3,C_48k_2,LFE_48k_6,Ls_48k_4,Rs_48k_5}
names lcr Mix_{L_104512,R_104513,C_104511}
names 5.1 {1_L,3_R,2_C,6_LFE,4_Ls,5_Rs}" final mix"
names 5.1 Mix_{FrontLeft,FrontRight,Center,LFE,SurroundLeft,SurroundRight}
names 5.1 "Big Top "{Left,Right,Centre,Sub,"Left Surround","Right Surround"}
names 5.1 Mix_{"Front "{L,R},Center,LFE,"Rear "{L,R}}
names 5.1 MIX{LF,RF,C,LFE,LS,RS}
names 5.1 "Mix ("{M+030,M-030,M+000,LFE1,M+110,M-110}")"
names 5.1.4 Auro.{L,R,C,LFE,Ls,Rs,HL,HR,HLs,HRs}
names 7.1 Logic.{L,R,C,LFE,Lm,Rm,Ls,Rs}
names 7.1.2 Bed.{L,R,C,LFE,Ls,Rs,Lb,Rb,Tl,Tr}
names 7.1.4 mix_{left,right,center,lfe,{left,right}_side_surround,{left,right}_rear_surround} \
  mix_{left,right}_top_front mix_{left,right}_top_rear

# Numbers count where names say nothing, and never in silence where names say something.
stems Take_Tr{2,1,3}
gives "2 1 3" --from lcr --to lcr set/*
stems Mix_{L_1,R_3,C_2,Boom_6,Ls_4,Rs_5}
gives "1 2 3 4 5 6" --from 5.1 --to 5.1 set/*
has "$notes" "it plays 6 as LFE"
stems "Mix "{Left,Right,Centre,"Bottom Rear Left"}
refuses "Bottom Rear Left.wav does not end in a speaker" usat render --to 5.1 set/* x.wav

printf 'label,azimuth\nL,40\nR,-40\nC,0\n' >room.csv
stems mix.{L,R,C}
gives "1 2 3" --from room.csv --to room.csv set/*
stems Forest_{W,X,Y,Z}
gives "1 2 3 4" --to fuma1 set/*
stems Forest_{1_W,2_Y,3_Z,4_X}
gives "1 2 3 4" --to ambix1 set/*
stems Forest_{M,S}
gives "1+2 1+2" --to stereo set/*
has "$notes" "mid and side"

# tracks ELEMENT NAME...: an iXML chunk in the file "ixml", with its tracks listed backwards.
tracks() {
  local i
  {
    printf '<?xml version="1.0" encoding="UTF-8"?><BWFXML><NOTE>R&B \xe9</NOTE><TRACK_LIST>'
    for ((i = $#; i > 1; --i)); do
      echo "<TRACK><INTERLEAVE_INDEX>$((i - 1))</INTERLEAVE_INDEX><$1>${!i}</$1></TRACK>"
    done
    echo '</TRACK_LIST></BWFXML>'
  } >ixml
}

tracks NAME L C R Ls Rs LFE
tones make film.wav 6 0 iXML=ixml
gives "1 3 2 6 4 5" --to 5.1 film.wav
gives "1 3 2 6 4 5" --from 5.1 --to 5.1 film.wav
same "$notes" ""
tracks FUNCTION {L,C,R,Ls,Rs,LFE}-5.1
tones make film.wav 6 0x3f iXML=ixml
gives "1 3 2 6 4 5" --to 5.1 film.wav
has "$notes" "contradict its channel mask"
tracks FUNCTION L R C Ls Rs Sl Sr Tsl Tsr
tones make nuendo.wav 9 0x637 iXML=ixml
gives "1 2 3 - 4 5 6 7 8 9" --to 7.1.2 nuendo.wav
same "$notes" ""
tracks NAME L C R Ls Rs LFE Lt Rt
tones make both.wav 8 0 iXML=ixml
gives "1 3 2 6 4 5" --to 5.1 both.wav
has "$notes" "left out: 7, 8"
tones make stale.wav 2 0x3 iXML=ixml
gives "1 2" --to stereo stale.wav
tracks NAME MixL MixR Boom Lav
tones make location.wav 4 0 iXML=ixml
refuses "does not declare their format" usat render --to 5.1 location.wav x.wav
tracks NAME X Y
tones make pair.wav 2 0 iXML=ixml
gives "1 2" --to stereo pair.wav
tracks NAME "Anna R" "Tom L"
tones make people.wav 2 0 iXML=ixml
gives "1 2" --to stereo people.wav
tracks NAME MixL MixR W X Y Z
tones make mixed.wav 6 0 iXML=ixml
refuses "Ambisonics among other channels" usat render --to 5.1 mixed.wav x.wav

# A name that is not known does not outrank a mask with which the others agree.
for list in "L R Cntr LFE Ls Rs" "L R C SW Ls Rs" "L R C Lf Ls Rs"; do
  # shellcheck disable=SC2086 # It is a list of words
  tracks NAME $list
  tones make masked.wav 6 0x3f iXML=ixml
  gives "1 2 3 4 5 6" --to 5.1 masked.wav
done

for list in "W Y Z X" "$(echo ACN{0..3}-FOA)"; do
  # shellcheck disable=SC2086 # It is a list of words
  tracks NAME $list
  tones make scene.wav 4 0 iXML=ixml
  gives "1 2 3 4" --to ambix1 scene.wav
  same "$notes" ""
done
printf 'sTAKE=1\r\nsTRK3=W\r\nsTRK4=X\r\nsTRK5=Y\r\nsTRK6=Z\r\n' >bext
truncate -s 602 bext
tones make scene.wav 4 0 bext=bext
gives "1*1.4 3 4 2" --to ambix1 scene.wav
gives "1 2 3 4" --from ambix1 --to ambix1 scene.wav
has "$notes" "declares fuma1 (FuMa order 1) by its track names, but is played as ambix1"
usat render --to quad scene.wav decoded.wav
same "$(probe decoded.wav format_tags=comment | tr -d '\r ')" sTAKE=1

tracks NAME FLU FRD BLD BRU
tones make capsules.wav 4 0 iXML=ixml
refuses "declares A-format" usat render --to 5.1 capsules.wav x.wav
gives "1 2 3 4" --from ambix1 --to ambix1 capsules.wav
has "$notes" "declares A-format by its track names, but is played as ambix1"
same "$(usat render --preset a-format capsules.wav converted.wav 2>&1)" ""
stems Mic_{FLU,FRD,BLD,BRU}
gives "$(tones hear converted.wav)" --preset a-format set/*

# Stems whose files are only numbered may name their tracks.
for track in 1=R 2=C; do
  tracks NAME "${track#*=}"
  tones make "take_${track%=*}.wav" 1 0 iXML=ixml
done
gives "- 1 1" --to lcr take_?.wav
