<resources xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2">
    <string name="kind">"  Kind of tree  "</string>
    <string name="count"><xliff:g id="n">%d</xliff:g> <b>trees</b></string>
    <string name="bold"><b>Water daily</b></string>
    <string name="both"><b>Oak</b><i>tree</i></string>
    <plurals name="beds">
        <item quantity="one">one bed</item>
        <item quantity="other"><xliff:g id="n">%d</xliff:g> beds</item>
    </plurals>
</resources>
