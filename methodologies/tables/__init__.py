"""Reading and writing tables as offices keep them: CSV and workbooks. No database."""
