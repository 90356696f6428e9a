<name><text>{{ tag }}</text></name>
<idnumber>{{ tag }}</idnumber>
{% for element, html, files in parts %}
<{{ element }} format="html"><text><![CDATA[{{ html | safe }}]]></text>
{% for name, content in files.items() %}
<file name="{{ name }}" path="/" encoding="base64">{{ content | safe }}</file>
{% endfor %}
</{{ element }}>
{% endfor %}
