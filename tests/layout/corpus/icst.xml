<AmbisonicsPreset><Points>
<Point X="-1" Y="1.5" Z="0" Name="L" Gain="1.0" Mute="0" Enabled="1"/>
<Point X="1" Y="1.5" Z="0.5" Name="R" Gain="0.5"/>
</Points></AmbisonicsPreset>
