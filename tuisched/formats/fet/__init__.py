"""Internal. The files of FET, the free timetabling program. docs/fet.md describes the mapping."""
