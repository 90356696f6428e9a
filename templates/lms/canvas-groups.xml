{% for title, points, questions in groups %}
<section ident="{{ ident }}_problem_{{ loop.index }}" title="{{ title }}">
<selection_ordering><selection><selection_number>1</selection_number>
<selection_extension><points_per_item>{{ points }}</points_per_item></selection_extension>
</selection></selection_ordering>
{% for question in questions %}{{ question.xml | safe }}{% endfor %}
</section>
{% endfor %}
