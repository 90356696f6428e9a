<question type="cloze">
{% include "lms/moodle-texts.xml" %}
</question>

