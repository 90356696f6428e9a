<?xml version="1.0" encoding="UTF-8"?>
<manifest xmlns="http://www.imsglobal.org/xsd/imscp_v1p1" identifier="MANIFEST-{{ exam.id }}-{{ part }}">
<metadata><schema>QTIv2.1 Package</schema><schemaversion>1.0.0</schemaversion></metadata>
<organizations/>
<resources>
<resource identifier="TEST-{{ exam.id }}-{{ part }}" type="imsqti_test_xmlv2p1" href="test.xml">
<file href="test.xml"/>
{% for question in questions %}
<dependency identifierref="{{ question.tag }}"/>
{% endfor %}
</resource>
{% for question in questions %}
<resource identifier="{{ question.tag }}" type="imsqti_item_xmlv2p1" href="items/{{ question.tag }}.xml">
<file href="items/{{ question.tag }}.xml"/>
{% for name in question.files %}
<file href="items/{{ name }}"/>
{% endfor %}
</resource>
{% endfor %}
</resources>
</manifest>
