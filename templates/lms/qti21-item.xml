<?xml version="1.0" encoding="UTF-8"?>
<assessmentItem xmlns="http://www.imsglobal.org/xsd/imsqti_v2p1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
 xsi:schemaLocation="http://www.imsglobal.org/xsd/imsqti_v2p1 http://www.imsglobal.org/xsd/qti/qtiv2p1/imsqti_v2p1.xsd"
 identifier="{{ tag }}" title="{{ tag }}" xml:lang="{{ lang }}" adaptive="false" timeDependent="false" toolName="Flexura">
{% macro outcome(name, value=0) %}
<outcomeDeclaration identifier="{{ name }}" cardinality="single" baseType="float"><defaultValue><value>{{ value }}</value></defaultValue></outcomeDeclaration>
{% endmacro %}
{% for options, key in boxes %}
<responseDeclaration identifier="RESPONSE_{{ loop.index0 }}" cardinality="single" baseType="{{ 'identifier' if options else 'float' }}">
<correctResponse><value>{{ "C" if options else "" }}{{ key }}</value></correctResponse>
{% if options %}
<mapping defaultValue="0">{% for i in range(options) %}<mapEntry mapKey="C{{ i }}" mappedValue="{{ i }}"/>{% endfor %}</mapping>
{% endif %}
</responseDeclaration>
{% endfor %}
<outcomeDeclaration identifier="SCORE" cardinality="single" baseType="float" normalMaximum="{{ points }}"><defaultValue><value>0</value></defaultValue></outcomeDeclaration>
{{ outcome("MAXSCORE", points) -}}
<outcomeDeclaration identifier="FEEDBACK" cardinality="single" baseType="identifier"/>
{% for name in scores %}{{ outcome(name) }}{% endfor %}
{% for _ in boxes %}{{ outcome("GIVEN_%d" % loop.index0) }}{{ outcome("TYPED_%d" % loop.index0) }}{% endfor %}
{% for name in variables %}
<outcomeDeclaration identifier="{{ name }}" cardinality="single" baseType="float"/>
{% endfor %}
<itemBody>
{{ body | safe }}
</itemBody>
<responseProcessing>
{% for options, _ in boxes %}
<responseCondition><responseIf><not><isNull><variable identifier="RESPONSE_{{ loop.index0 }}"/></isNull></not>
<setOutcomeValue identifier="GIVEN_{{ loop.index0 }}"><baseValue baseType="float">1</baseValue></setOutcomeValue>
<setOutcomeValue identifier="TYPED_{{ loop.index0 }}"><{{ "mapResponse" if options else "variable" }} identifier="RESPONSE_{{ loop.index0 }}"/></setOutcomeValue>
</responseIf></responseCondition>
{% endfor %}
{{ rules | safe }}
{% for name in scores %}
<responseCondition><responseIf><gt><variable identifier="{{ name }}"/><baseValue baseType="float">0</baseValue></gt>
<setOutcomeValue identifier="SCORE"><sum><variable identifier="SCORE"/><variable identifier="{{ name }}"/></sum></setOutcomeValue>
</responseIf></responseCondition>
{% endfor %}
<setOutcomeValue identifier="FEEDBACK"><baseValue baseType="identifier">SOLUTION</baseValue></setOutcomeValue>
</responseProcessing>
<modalFeedback outcomeIdentifier="FEEDBACK" identifier="SOLUTION" showHide="show">
{{ solution | safe }}
</modalFeedback>
</assessmentItem>
