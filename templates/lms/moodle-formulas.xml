<question type="formulas">
{% include "lms/moodle-texts.xml" %}
<varsrandom><text></text></varsrandom>
<varsglobal><text>{{ lists }}</text></varsglobal>
<answernumbering><text>none</text></answernumbering>
<answers>
{% for field, value in part.items() %}
<{{ field }}><text>{{ value }}</text></{{ field }}>
{% endfor %}
<subqtext format="html"><text><![CDATA[{{ boxes | safe }}]]></text></subqtext>
<feedback format="html"><text></text></feedback>
</answers>
</question>

