"""LibreOffice Calc as a host: generated Basic over one worker process."""
