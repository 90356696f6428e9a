<# One student's paper or solution. #>
#pagebreak(weak: true, to: "odd")
#booklet(<< student.id >>, << student.code and variant_word ~ " " ~ student.code >>)
<% include "typst/letterhead.typ" %>

#grid(
  columns: (1fr, auto),
  [
    #text(size: 15pt, weight: "bold", << title >>)
<% if is_solution %>
    #h(0.6em) #text(size: 12pt, << t("paper.solution") >>)
<% endif %>

<% if student.id %>
    #<< t("paper.student") >>: #strong(<< student.id >>) #h(0.6em) #<< student.name >> #h(1fr)
<% endif %>
<% if student.code %>
    #<< variant_word >>: #strong(<< student.code >>) #h(1.5em) #<< points >>
<% endif %>
<% if link %>

    #text(size: 8.5pt)[#<< t("paper.link") >> #<< link[0] >>]
<% endif %>
  ],
<% if link %>
  pad(left: 6mm, image(bytes(<< link[1] >>), width: 22mm)),
<% endif %>
)
#line(length: 100%, stroke: 0.6pt)
<% if is_solution %>
#text(size: 9.5pt, << t("paper.figures_note") >>)
<% else %>
<% include "typst/instructions.typ" %>
<% endif %>

<< body >>

