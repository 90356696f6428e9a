<% if instructions %>
#<< instructions >>

<% endif %>
#text(size: 9.5pt, << t("paper.instructions") >>)

