"""From which size on, or up to which fraction, does a formula keep within a tolerance?"""
