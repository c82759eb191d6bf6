"""From saved studies to what gets funded. Each module rests on those before it.

counting, by_hazard           which studies count in a slope's risk; the user's choice, and that risk as blocks
candidates                    the measures of the studies that count
ranking, ranking_view         every slope in one order
ranking_list                  that order, as a window sorts and filters it
funding                       the register's programme
discussing, discussing_view   the disagreements that could change what it funds
review                        all of that, as it is handed over
"""
