"""Exams: a variant for each student, the key, the papers and solutions, and grading.

make_exam(exam, variants, folder, ...)   fills a folder; `variants` is a count, a roster or a table
grade(folder, answers)                   marks a table of answers against that folder's key
"""

from derive.exams.grading import Grades, grade
from derive.exams.making import Made, make_exam
from derive.exams.volumes import Output

__all__ = ["Grades", "Made", "Output", "grade", "make_exam"]
