from django.db import models

STATUSES = [(status, status) for status in ("draft", "published", "archived")]


class Owner(models.Model):
    name = models.CharField(max_length=50)


class Item(models.Model):
    title = models.CharField(max_length=99)
    description = models.TextField(null=True, blank=True)
    price = models.DecimalField(max_digits=8, decimal_places=2)
    quantity = models.IntegerField(null=True)
    status = models.CharField(max_length=20, choices=STATUSES)
    is_active = models.BooleanField()
    owner = models.ForeignKey(Owner, on_delete=models.CASCADE)
    created_at = models.DateTimeField()
