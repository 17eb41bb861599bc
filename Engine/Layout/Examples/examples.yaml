- id: two-crosses
  title: Two crosses
  note: Two bars make a cross.
