<asdf><reproduction_setup>
<loudspeaker model="subwoofer" weight="0.5"><position x="1.5" y="1"/></loudspeaker>
<skip number="2"/>
<circular_array number="3"><first><position x="2" y="0"/></first>
<last><angle azimuth="90"/></last></circular_array>
<linear_array number="2"><first><position x="-1" y="1"/></first>
<last><position x="-1" y="-1"/></last></linear_array>
</reproduction_setup></asdf>
